import { Upload } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import type { Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button, type ButtonProps } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { UploadForm } from './upload-form';

type Props = { program: Program; variant?: ButtonProps['variant']; label?: string };

export function UploadVersion({ program, variant, label }: Props) {
  const t = useTranslations('versions.upload');
  const refusal = useRoleRefusal(program.roles, 'version.upload');
  const [open, setOpen] = useState(false);

  return (
    <Dialog
      trigger={
        <Button variant={variant} icon={<Upload />} unavailable={refusal}>
          {label ?? t('action')}
        </Button>
      }
      title={t('title', { name: program.name })}
      description={t('description')}
      sticky
      open={open}
      onOpenChange={setOpen}
    >
      <UploadForm program={program} onClose={() => setOpen(false)} />
    </Dialog>
  );
}
