import { codeOf, type DeviceApi } from '@/runtime/container/device-api';
import type { ContainerWords } from '@/runtime/container/words';
import { create, createButton } from '@/runtime/shared/dom';
import { complaintCategories, maxFeedbackLength } from '@/runtime/shared/feedback';

type Parts = {
  call: DeviceApi;
  words: ContainerWords;
  /** The one that this device last ran. */
  version: Promise<string | undefined>;
};
type OwnRating = { rating: { stars: number; text: string } | null };

function textBox(label: string, required: boolean) {
  const box = { name: 'text', placeholder: label, ariaLabel: label, maxLength: maxFeedbackLength };

  return Object.assign(create('textarea'), box, { rows: 3, required });
}

/** A form that stays filled in when sending fails, and says how it went. */
function feedbackForm(
  words: ContainerWords,
  fields: HTMLElement[],
  { label, done, send }: { label: string; done: string; send(values: FormData): Promise<unknown> },
) {
  const button = create('button', 'chip primary', label);
  const status = Object.assign(create('p', 'muted'), { role: 'status' });
  const form = create('form', '', ...fields, button, status);

  const refusals: Record<string, string> = {
    complained_lately: words.reportedLately,
    too_many_complaints: words.reportedOften,
  };

  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    button.disabled = true;

    status.textContent = await send(new FormData(form)).then(
      () => done,
      (error) => refusals[String(codeOf(error))] ?? words.notSent,
    );
    button.disabled = false;
  });

  return form;
}

function ratingForm({ call, words, version }: Parts) {
  const text = textBox(words.ratingText, false);
  const stars = [1, 2, 3, 4, 5].map((count) =>
    Object.assign(create('input'), {
      type: 'radio',
      name: 'stars',
      value: count,
      required: true,
      ariaLabel: words.stars.replace('%', String(count)),
    }),
  );

  // What the user has begun to enter is not replaced by a slow answer.
  call<OwnRating>('/rating').then(
    ({ rating }) => {
      const star = rating && stars[rating.stars - 1];
      if (!star || text.value || stars.some(({ checked }) => checked)) return;

      star.checked = true;
      text.value = rating.text;
    },
    () => {},
  );

  const group = Object.assign(create('div', 'stars', ...stars), {
    role: 'radiogroup',
    ariaLabel: words.rate,
  });

  return feedbackForm(words, [group, text], {
    label: words.rate,
    done: words.rated,
    send: async (values) =>
      call('/rating', {
        stars: Number(values.get('stars')),
        text: text.value,
        version: await version,
      }),
  });
}

function complaintForm({ call, words, version }: Parts) {
  const options = complaintCategories.map(
    (category) => new Option(words[`report_${category}`], category),
  );
  const category = Object.assign(
    create('select', '', new Option(words.reportKind, ''), ...options),
    { ariaLabel: words.reportKind, required: true },
  );
  const text = textBox(words.reportText, true);

  return feedbackForm(words, [category, text], {
    label: words.report,
    done: words.reported,
    async send() {
      await call('/complaints', {
        category: category.value,
        text: text.value,
        version: await version,
      });
      text.form?.reset();
    },
  });
}

/** A dialog in which the signed-in user rates a program, or complains of it. It removes itself when closed. */
export function feedbackSheet(name: string, parts: Parts): HTMLDialogElement {
  const { words } = parts;
  const close = createButton('chip', words.close, () => sheet.close());

  const sheet = create(
    'dialog',
    '',
    create('h2', 'line', name),
    ratingForm(parts),
    create('details', '', create('summary', '', words.reportProblem), complaintForm(parts)),
    close,
  );

  sheet.ariaLabel = name;
  sheet.addEventListener('close', () => sheet.remove());
  return sheet;
}
