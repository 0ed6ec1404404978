/* With what they need to place themselves and hold focus, these are a seventh of a page's script. */
export { Dialog, DropdownMenu, Popover, Tooltip } from 'radix-ui';
