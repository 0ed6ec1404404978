/* No page needs these before its first touch, and with what they import they are large. */
export { Dialog, DropdownMenu, Popover, Tooltip } from 'radix-ui';
export { ConsoleSearch } from '@/components/entry/shell/console-search';
export { UploadForm } from '@/components/publishing/versions/upload/upload-form';
export { DestinationList } from '../shell/destination-list';
