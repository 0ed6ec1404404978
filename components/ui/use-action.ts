import { useState } from 'react';
import { toast } from './toast';
import { useErrorMessage } from './use-error-message';

/** For a control that acts at once, with no form to show a refusal in: the outcome is a toast. */
export function useAction() {
  const errorMessage = useErrorMessage();
  const [busy, setBusy] = useState(false);

  async function run(action: () => Promise<unknown>, success?: string) {
    setBusy(true);
    try {
      await action();
      if (success) toast.success(success);
    } catch (error) {
      toast.error(errorMessage(error));
    } finally {
      setBusy(false);
    }
  }

  return { busy, run };
}
