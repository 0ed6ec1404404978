import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { cn } from '@/components/ui/cn';

type Props<Item> = {
  items: readonly Item[];
  /** How many show until the viewer asks for all. */
  limit: number;
  /** Gives an `<li>` with a key. */
  children: (item: Item, index: number) => ReactNode;
  className?: string;
  buttonClassName?: string;
};

export function ShortList<Item>({ items, limit, children, ...classes }: Props<Item>) {
  const t = useTranslations('versions');
  const [showsAll, setShowsAll] = useState(false);

  return (
    <div className="min-w-0">
      <ul className={classes.className}>
        {(showsAll ? items : items.slice(0, limit)).map(children)}
      </ul>

      {items.length > limit && (
        <button
          type="button"
          aria-expanded={showsAll}
          onClick={() => setShowsAll(!showsAll)}
          className={cn('link mt-1 min-h-6 text-xs', classes.buttonClassName)}
        >
          {showsAll ? t('showFewer') : t('showAll', { count: items.length })}
        </button>
      )}
    </div>
  );
}
