'use client';

import { useTranslations } from 'next-intl';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { CopyField } from '@/components/ui/copy';
import { DescriptionList } from '@/components/ui/description-list';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { FailedCalls } from './failed-calls';
import { LoginCard } from './login-card';

const authorisation = '-H "Authorization: Bearer $ATRIUM_TOKEN"';

function curl(...lines: string[]): string {
  return `curl --fail-with-body ${lines.join(' \\\n  ')}`;
}

export function Integration({ appid }: { appid: string }) {
  const t = useTranslations('programs.integration');
  const { publicUrl, superappId, suggestedVersion, roles } = useProgram(appid);

  const api = `${publicUrl}/api/v1`;
  const manifest = `${publicUrl}/device/v1/programs/${appid}/manifest`;
  const keys = `${publicUrl}/device/v1/superapps/${superappId}/keys`;

  const addresses = [
    { label: t('appid'), value: appid },
    { label: t('openServer'), value: publicUrl },
    { label: t('manifest'), value: manifest },
    { label: t('keys'), value: keys },
  ];

  const post = (path: string, ...rest: string[]) =>
    curl('-X POST', `"${api}${path}"`, authorisation, ...rest);

  const shipping = [
    {
      label: t('upload'),
      code: post(
        `/programs/${appid}/versions?version=${suggestedVersion}`,
        '-H "Content-Type: application/zip"',
        '--data-binary @program.zip',
      ),
    },
    { label: t('status'), code: curl(`"${api}/versions/$VERSION_ID"`, authorisation) },
    { label: t('submit'), code: post('/versions/$VERSION_ID/submit') },
    { label: t('release'), code: post('/versions/$VERSION_ID/release') },
    { label: t('rollBack'), code: post(`/programs/${appid}/rollback`) },
  ];

  const fetching = [
    { label: t('manifest'), code: curl(`"${manifest}"`) },
    { label: t('keys'), code: curl(`"${keys}"`) },
  ];

  return (
    <>
      <Card title={t('addresses')} description={t('addressesHint')}>
        <DescriptionList
          items={addresses.map(({ label, value }) => ({
            label,
            value: <CopyField inline value={value} label={label} />,
          }))}
        />
      </Card>

      <LoginCard appid={appid} />
      {can(roles, 'program.debug') && <FailedCalls appid={appid} />}

      <Card
        title={t('ship')}
        description={t('shipHint')}
        actions={<Button href={`${paths.program(appid)}/development/tokens`}>{t('tokens')}</Button>}
      >
        <CodeBlock snippets={shipping} />
      </Card>

      <Card title={t('fetch')} description={t('fetchHint')}>
        <CodeBlock snippets={fetching} />
      </Card>
    </>
  );
}
