import { useTranslations } from 'next-intl';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { Avatar } from '@/components/ui/avatar';
import { Badge } from '@/components/ui/badge';
import { TitleCell } from '@/components/ui/table/table';

export function PersonCell({ id, name, email }: { id: string; name: string; email: string }) {
  const t = useTranslations('members');
  const isSelf = useProfile().id === id;

  const title = (
    <>
      {name} {isSelf && <Badge className="ml-1 h-5">{t('you')}</Badge>}
    </>
  );

  return <TitleCell icon={<Avatar name={name} />} title={title} subtitle={email} />;
}
