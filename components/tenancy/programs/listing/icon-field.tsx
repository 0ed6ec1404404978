import { useTranslations } from 'next-intl';
import { type ChangeEvent, useRef, useState } from 'react';
import { ProgramIcon } from '@/components/ui/avatar';
import { Button } from '@/components/ui/button';
import { Field, useField } from '@/components/ui/form/field';
import type { FormField } from '@/components/ui/form/form-state';
import { maxIconBytes } from '@/server/tenancy/programs/vocabulary';

const imageTypes = ['image/png', 'image/jpeg', 'image/webp'];
const kilobytes = maxIconBytes / 1024;

/** Rejects when the file is not an image that the browser can draw, whatever its name says. */
async function readImage(file: File): Promise<string> {
  (await createImageBitmap(file)).close();

  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export function IconField({
  field,
  programName,
}: {
  field: FormField<string | null>;
  programName: string;
}) {
  const t = useTranslations('programs.listing');
  const input = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();

  const { value, setValue, frame, control } = useField({
    field,
    label: t('icon'),
    hint: t('iconHint', { kilobytes }),
    optional: true,
  });

  function change(icon: string | null) {
    setProblem(undefined);
    setValue(icon);
  }

  async function choose({ target }: ChangeEvent<HTMLInputElement>) {
    const file = target.files?.[0];
    // Otherwise the same file, once corrected, could not be chosen again.
    target.value = '';

    if (!file) return;
    if (!imageTypes.includes(file.type)) return setProblem(t('iconNotImage'));
    if (file.size > maxIconBytes) return setProblem(t('iconTooLarge', { kilobytes }));

    await readImage(file).then(change, () => setProblem(t('iconNotImage')));
  }

  return (
    <Field {...frame} error={problem ?? frame.error} group>
      <div className="flex items-center gap-2">
        <ProgramIcon key={value} name={programName} src={value} className="size-9" />
        <Button
          aria-describedby={control['aria-describedby']}
          onClick={() => input.current?.click()}
        >
          {t(value ? 'changeIcon' : 'chooseIcon')}
        </Button>
        {value && (
          <Button variant="ghost" onClick={() => change(null)}>
            {t('removeIcon')}
          </Button>
        )}
        <input ref={input} type="file" accept={imageTypes.join()} hidden onChange={choose} />
      </div>
    </Field>
  );
}
