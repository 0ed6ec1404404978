'use client';

import { useState } from 'react';
import type { SwitchProps } from './switch';
import { Switch } from './switch';
import { useAction } from './use-action';

type Props = Pick<SwitchProps, 'label' | 'hint' | 'unavailable'> & {
  checked: boolean;
  onSave: (checked: boolean) => Promise<unknown>;
};

/** A setting that is saved as it is switched. It moves at once, and goes back if that is refused. */
export function SavingSwitch({ checked, onSave, ...rest }: Props) {
  const { busy, run } = useAction();
  const [wanted, setWanted] = useState(checked);

  function change(next: boolean) {
    if (busy) return;

    setWanted(next);
    run(() => onSave(next));
  }

  return (
    <Switch {...rest} aria-busy={busy} checked={busy ? wanted : checked} onCheckedChange={change} />
  );
}
