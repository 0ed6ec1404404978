/* With what they need to place themselves and hold focus, these are about 40 KB of script. */
export { Dialog, DropdownMenu, Popover, Tooltip } from 'radix-ui';
export { ConsoleSearch } from '@/components/shell/console-search';
export { DestinationList } from '../shell/destination-list';
