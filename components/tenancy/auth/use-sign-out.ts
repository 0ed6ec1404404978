import { signOut } from 'next-auth/react';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { paths } from '@/server/core/console-paths';

export function useSignOut(): () => Promise<void> {
  const errorMessage = useErrorMessage();

  return async () => {
    try {
      await signOut({ redirect: false });
      // A full page load, so that nothing of this person's stays in memory for the next.
      window.location.assign(paths.signIn);
    } catch (error) {
      toast.error(errorMessage(error));
    }
  };
}
