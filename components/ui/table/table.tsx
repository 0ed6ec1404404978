import type { ReactNode } from 'react';
import { cn } from '../cn';
import { Link } from '../link';
import { ScrollArea } from '../scroll-area';
import { Skeleton } from '../skeleton';

export type Column<Row> = {
  /** Also the column's key, so no two may be the same. */
  header: string;
  cell: (row: Row) => ReactNode;
  align?: 'end';
  hideBelow?: keyof typeof hidden;
  /** On a phone its cell goes under the first one, so it must make sense without its header. */
  folds?: boolean;
  /** The header is for screen readers only, as over a column of row actions. */
  hideHeader?: boolean;
  className?: string;
};

export type TableProps<Row> = {
  /** Names the table for screen readers. */
  label: string;
  columns: readonly Column<Row>[];
  /** Undefined shows skeleton rows. */
  rows: readonly Row[] | undefined;
  /** Defaults to the row's `id`, else its position. */
  rowKey?: (row: Row) => string;
  /** Makes the first cell a link that covers the row. */
  rowHref?: (row: Row) => string | undefined;
  empty?: ReactNode;
};

const hidden = {
  sm: 'max-sm:hidden',
  md: 'max-md:hidden',
  lg: 'max-lg:hidden',
  xl: 'max-xl:hidden',
};

const skeletonWidths = ['w-3/5', 'w-4/5', 'w-2/5', 'w-2/3', 'w-1/2'];

/** Inside a flush card the card is the frame. */
export const tableFrame =
  'min-w-0 overflow-clip rounded-xl border bg-surface shadow-card in-data-flush:rounded-none in-data-flush:border-0 in-data-flush:shadow-none';

export function Table<Row>({ label, columns, rows, rowKey, rowHref, empty }: TableProps<Row>) {
  if (rows?.length === 0 && empty) return <div className={tableFrame}>{empty}</div>;

  const isCrowded = columns.filter(showsOnPhone).length > 2;
  const bodyColumns = columns.map((column, index) => ({
    ...column,
    className: cn(
      'h-12 py-1.5 [&_time]:whitespace-nowrap',
      index === 0 && 'wrap-anywhere min-w-28 sm:min-w-32',
      // Lifts what can be pressed or hovered above the link that covers the row.
      index > 0 && '[&_:is(a,button,input,select,[title])]:relative',
      cellClasses(column, columns),
      column.className,
    ),
  }));

  return (
    <ScrollArea className={cn(tableFrame, 'overflow-auto')}>
      <table
        aria-label={label}
        aria-busy={!rows}
        data-crowded={isCrowded || undefined}
        className="w-full text-left text-compact"
      >
        <thead className="bg-canvas">
          <tr>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                className={cn(
                  cellClasses(column, columns),
                  'h-9 whitespace-nowrap font-medium text-muted text-xs',
                )}
              >
                <span className={cn(column.hideHeader && 'sr-only')}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows?.map((row, index) => (
            <TableRow
              key={rowKey?.(row) ?? idOf(row) ?? index}
              row={row}
              columns={bodyColumns}
              href={rowHref?.(row)}
            />
          ))}
          {!rows &&
            skeletonWidths.map((width) => (
              <tr key={width} className="border-t">
                {columns.map((column) => (
                  <td key={column.header} className={cn(cellClasses(column, columns), 'h-12')}>
                    <Skeleton className={cn('inline-block h-3', width)} />
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
    </ScrollArea>
  );
}

type RowProps<Row> = { row: Row; columns: readonly Column<Row>[]; href: string | undefined };

function TableRow<Row>({ row, columns, href }: RowProps<Row>) {
  const folded = columns.filter(({ folds }) => folds);

  return (
    <tr className={cn('border-t', href && 'relative transition-colors hover:bg-canvas')}>
      {columns.map((column, index) => (
        <td key={column.header} className={column.className}>
          {href && index === 0 ? (
            <Link
              href={href}
              className="block font-medium outline-none after:absolute after:inset-0 after:rounded-lg focus-visible:after:outline-2 focus-visible:after:outline-accent focus-visible:after:outline-solid focus-visible:after:-outline-offset-2"
            >
              {column.cell(row)}
            </Link>
          ) : (
            column.cell(row)
          )}
          {index === 0 &&
            folded.map(({ header, cell }) => (
              <div key={header} className="py-0.5 text-muted text-xs sm:hidden">
                {cell(row)}
              </div>
            ))}
        </td>
      ))}
    </tr>
  );
}

function showsOnPhone<Row>({ hideBelow, folds }: Column<Row>): boolean {
  return !hideBelow && !folds;
}

function cellClasses<Row>(column: Column<Row>, columns: readonly Column<Row>[]): string {
  const { align, hideBelow, folds, hideHeader } = column;

  return cn(
    'px-2 first:pl-4 sm:px-3 sm:last:pr-5 sm:first:pl-5',
    column === columns.findLast(showsOnPhone) && 'max-sm:pr-4',
    folds && hidden.sm,
    // Without the gap, a figure would run into the text of the next column.
    align === 'end' && 'text-right lg:not-last:pr-6',
    hideBelow && hidden[hideBelow],
    hideHeader && 'w-px whitespace-nowrap',
  );
}

function idOf(row: unknown): string | undefined {
  return typeof row === 'object' && row !== null && 'id' in row ? String(row.id) : undefined;
}

type TitleCellProps = { icon?: ReactNode; title: ReactNode; subtitle?: ReactNode };

/** The usual first cell: a picture, a name and a quieter second line. A crowded table on a phone drops the picture. */
export function TitleCell({ icon, title, subtitle }: TitleCellProps) {
  return (
    <span className="flex items-center gap-3 py-0.5">
      {icon && <span className="flex shrink-0 max-sm:in-data-crowded:hidden">{icon}</span>}
      <span className="wrap-anywhere min-w-0">
        <span className="line-clamp-2 font-medium text-sm">{title}</span>
        {subtitle && (
          <span className="line-clamp-1 break-all font-normal text-muted text-xs">{subtitle}</span>
        )}
      </span>
    </span>
  );
}
