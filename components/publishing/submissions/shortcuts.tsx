import { useTranslations } from 'next-intl';
import { useEffect, useEffectEvent, useSyncExternalStore } from 'react';
import { Checkbox } from '@/components/ui/checkbox';

const storageKey = 'atrium-shortcuts';

function subscribe(onChange: () => void) {
  addEventListener('storage', onChange);
  return () => removeEventListener('storage', onChange);
}

const areOn = () => localStorage.getItem(storageKey) !== 'off';

/** Runs an action for a plain letter key, unless someone is typing or a dialog is open. */
export function useShortcuts(actions: Record<string, (() => void) | false | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = Object.hasOwn(actions, event.key) && actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;

    const typing = 'input:not([type=checkbox]), textarea, select, [contenteditable]';
    const isTyping = event.target instanceof Element && event.target.closest(typing);
    if (isTyping || document.querySelector('[role=dialog], [role=menu]') || !areOn()) return;

    event.preventDefault();
    action();
  });

  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}

/** Speech input sets off single keys by accident, so they can be turned off. */
export function ShortcutLegend({ keys }: { keys: [key: string, label: string][] }) {
  const t = useTranslations('submissions');
  const isOn = useSyncExternalStore(subscribe, areOn, () => true);

  function turn(on: boolean) {
    localStorage.setItem(storageKey, on ? 'on' : 'off');
    dispatchEvent(new Event('storage'));
  }

  return (
    <div className="hidden flex-wrap items-center gap-x-4 gap-y-1 text-compact text-muted md:flex">
      <Checkbox
        label={t('shortcuts')}
        checked={isOn}
        onChange={({ target }) => turn(target.checked)}
      />
      {keys.map(([key, label]) => (
        <span key={key}>
          <kbd className="mr-1 rounded-sm border bg-subtle px-1.5 font-mono text-xs">{key}</kbd>
          {label}
        </span>
      ))}
    </div>
  );
}
