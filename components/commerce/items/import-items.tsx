import { useMutation } from '@tanstack/react-query';
import { FileText, Upload } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ChangeEvent, useRef, useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Dialog, DialogClose, DialogFooter } from '@/components/ui/dialog';
import { isChangedMeanwhile } from '@/components/ui/failure';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { maxSheetBytes } from '@/server/core/sheets/vocabulary';
import type { Inputs, Outputs } from '@/server/entry/console/types';
import { ImportChoice, ImportPreview, type ImportQuestion } from './import-preview';

type Source = Omit<Inputs['items']['previewImport'], 'appid'>;

function readBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function ImportItems({
  appid,
  unavailable,
}: {
  appid: string;
  unavailable: string | false;
}) {
  const t = useTranslations('items.import');
  const [open, setOpen] = useState(false);

  return (
    <Dialog
      sticky
      size="lg"
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button icon={<Upload />} unavailable={unavailable}>
          {t('action')}
        </Button>
      }
      title={t('title')}
      description={t('description')}
    >
      <ImportSteps appid={appid} onDone={() => setOpen(false)} />
    </Dialog>
  );
}

function ImportSteps({ appid, onDone }: { appid: string; onDone: () => void }) {
  const t = useTranslations('items.import');
  const trpc = useTRPC();
  const errorMessage = useErrorMessage();
  const fileInput = useRef<HTMLInputElement>(null);
  const [fileName, setFileName] = useState('');
  const [answered, setAnswered] = useState<ImportQuestion[]>([]);
  const [unreadable, setUnreadable] = useState<string | null>(null);
  const preview = useMutation(trpc.items.previewImport.mutationOptions());
  const commit = useMutation(trpc.items.import.mutationOptions());

  const source = preview.variables;
  const { rows = [], question = null } = preview.data ?? {};
  const questions = question ? [...answered, question] : answered;
  const isReady = !question && rows.length > 0 && rows.every((row) => row.action !== 'error');
  const failure = preview.error ?? commit.error;

  async function choose({ target }: ChangeEvent<HTMLInputElement>) {
    const file = target.files?.[0];
    if (!file) return;

    // Or choosing the same file again, once corrected, would not be noticed.
    target.value = '';
    preview.reset();
    commit.reset();
    setAnswered([]);
    setFileName(file.name);
    setUnreadable(file.size > maxSheetBytes ? t('tooLarge') : null);
    if (file.size > maxSheetBytes) return;

    await readBase64(file).then(
      (fileData) => preview.mutate({ appid, fileData }),
      () => setUnreadable(t('unreadable')),
    );
  }

  function answer(answers: Pick<Source, ImportQuestion['about']>) {
    if (!source) return;

    setAnswered(questions);
    commit.reset();
    preview.mutate({ ...source, ...answers });
  }

  function confirm() {
    if (!source) return;

    commit.mutate(
      { ...source, expected: { digest: preview.data?.digest } },
      {
        onSuccess: finish,
        onError: (error) => isChangedMeanwhile(error) && preview.mutate(source),
      },
    );
  }

  function finish(counts: Outputs['items']['import']) {
    toast.success(t('done', counts));
    onDone();
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-3">
        <Button
          icon={<FileText />}
          loading={preview.isPending}
          onClick={() => fileInput.current?.click()}
        >
          {t('choose')}
        </Button>
        <span className="wrap-anywhere text-compact text-muted">{fileName || t('columns')}</span>
        <input ref={fileInput} type="file" accept=".csv,.tsv,.txt,.xlsx" hidden onChange={choose} />
      </div>

      {(unreadable || failure) && (
        <Callout tone="danger" role="alert">
          {unreadable ?? errorMessage(failure)}
        </Callout>
      )}
      {questions.map((asked) => (
        <ImportChoice
          key={asked.about}
          question={asked}
          value={source?.[asked.about]}
          onAnswer={(value) => answer({ [asked.about]: value })}
        />
      ))}
      {preview.data && rows.length > 0 && <ImportPreview preview={preview.data} />}

      <DialogFooter>
        <DialogClose>
          <Button disabled={commit.isPending}>{t('cancel')}</Button>
        </DialogClose>
        <Button
          variant="primary"
          loading={commit.isPending}
          unavailable={
            !isReady && t(question ? 'answerFirst' : rows.length > 0 ? 'fixFirst' : 'chooseFirst')
          }
          onClick={confirm}
        >
          {t('confirm')}
        </Button>
      </DialogFooter>
    </>
  );
}
