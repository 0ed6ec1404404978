import { create, createDialog } from '@/runtime/shared/dom';
import { covering, panelButton, styled, typeface } from '../panels';

/** Shows a sheet over the program, and gives the key of the button that was pressed. */
export function showSheet<Answer extends string>(
  over: HTMLElement,
  title: string,
  parts: (Node | string)[],
  /** The first is the main one, and is pressed only while the sheet's fields are valid. */
  buttons: Record<Answer, string>,
): Promise<Answer> {
  return new Promise((resolve) => {
    const answers = Object.entries<string>(buttons).map(([answer, label], index) => {
      const press = () => {
        const fields = index === 0 ? [...sheet.querySelectorAll('input')] : [];

        if (!fields.every((field) => field.reportValidity())) return;

        backdrop.remove();
        resolve(answer as Answer);
      };

      return panelButton(label, press, index === 0);
    });

    const sheet = styled(
      createDialog('', title, create('strong', '', title), ...parts, ...answers),
      `${typeface}display:grid;gap:10px;padding:24px;overflow:auto;overflow-wrap:anywhere;` +
        'background:#fff;border-radius:16px 16px 0 0',
    );
    const backdrop = styled(
      create('div', '', sheet),
      `${covering}z-index:1;display:grid;grid-template-rows:minmax(0,max-content);align-content:end;background:#0007`,
    );

    over.append(backdrop);
    answers[0]?.focus({ preventScroll: true });
  });
}

/** A field for each value, under the name that the program reads it by. */
export function createFields<Values extends Record<string, string | number>>(values: Values) {
  const inputs = Object.entries(values).map(([name, value]) => {
    const input = styled(
      create('input'),
      'min-width:0;padding:4px 8px;border:1px solid #8b919c;border-radius:6px;font:inherit',
    );

    if (typeof value === 'number')
      Object.assign(input, { type: 'number', step: 'any', required: true });

    return Object.assign(input, { name, value: String(value) });
  });

  const layout =
    'display:grid;grid-template-columns:7.5em 1fr;align-items:center;text-align:start;font-size:14px';

  return {
    inputs,
    rows: inputs.map((input) => styled(create('label', '', input.name, input), layout)),
    read: () =>
      Object.fromEntries(
        inputs.map(({ name, type, value }) => [name, type === 'number' ? Number(value) : value]),
      ) as Values,
  };
}
