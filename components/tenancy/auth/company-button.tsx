import { getProviders, signIn } from 'next-auth/react';
import { useTranslations } from 'next-intl';
import { Button, type ButtonProps } from '@/components/ui/button';
import { useAction } from '@/components/ui/use-action';

/** Leaves for the company's identity provider. With `asksAgain`, an open session there is not enough. */
export async function goToCompany(returnTo: string, asksAgain = false): Promise<void> {
  // The provider answers at the registered address, which would not get this one's cookies.
  const { origin } = new URL((await getProviders())?.company?.callbackUrl ?? location.href);
  if (origin !== location.origin)
    return location.assign(origin + location.pathname + location.search);

  return signIn('company', { redirectTo: returnTo }, asksAgain ? { prompt: 'login' } : {});
}

type Props = Pick<ButtonProps, 'size' | 'className' | 'variant'> & {
  name: string;
  /** The page that is open, by default. */
  returnTo?: string;
  asksAgain?: boolean;
};

export function CompanyButton({ name, returnTo, asksAgain, ...button }: Props) {
  const t = useTranslations('signIn');
  const { busy, run } = useAction();

  return (
    <Button
      {...button}
      loading={busy}
      onClick={() =>
        run(() => goToCompany(returnTo ?? location.pathname + location.search, asksAgain))
      }
    >
      {t('company.continue', { name })}
    </Button>
  );
}
