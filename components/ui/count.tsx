/** How many things wait behind a link. Nothing shows for zero. */
export function Count({ value }: { value: number | undefined }) {
  if (!value) return null;

  return (
    <span className="min-w-5 rounded-full bg-accent-soft px-1.5 text-center font-medium text-accent text-xs/5 tabular-nums">
      {value > 99 ? '99+' : value}
    </span>
  );
}
