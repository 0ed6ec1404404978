import { useMutation } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { toast } from '@/components/ui/toast';
import { useAction } from '@/components/ui/use-action';
import { paths } from '@/server/core/console-paths';

/** Claims the next free submission and opens it. `after` is the one that is being left. */
export function useClaimNext(superappId: string, after?: string) {
  const t = useTranslations('submissions');
  const router = useRouter();
  const { busy, run } = useAction();
  const claimNext = useMutation(useTRPC().submissions.claimNext.mutationOptions());

  async function claim() {
    const { requestId } = await claimNext.mutateAsync({ superappId, after });

    if (requestId) router.push(paths.request(requestId));
    else toast.info(t('noneFree'));
  }

  return { busy, goNext: () => void (busy || run(claim)) };
}
