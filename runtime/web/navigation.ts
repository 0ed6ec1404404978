import { bundlePathOf } from '@/runtime/shared/web-protocol';
import { bridgedFetch } from './fetch';
import { override, shell } from './links';
import { navigate, warnOfRefusal } from './location';

/** Acts in place of the browser, once the page's own listeners have had their say. */
function insteadOfDefault<Name extends 'click' | 'submit'>(
  type: Name,
  actionOf: (event: WindowEventMap[Name]) => (() => void) | undefined,
): void {
  const watch = (event: WindowEventMap[Name]) => {
    const action = actionOf(event);
    const listening = new AbortController();

    if (!action) return;

    // A listener may stop the event anywhere on its way up.
    for (const target of event.composedPath()) {
      const last = (seen: Event) => {
        if (seen !== event || event.defaultPrevented) return;
        if (target !== window && !event.cancelBubble) return;

        event.preventDefault();
        action();
      };

      target.addEventListener(type, last, { signal: listening.signal });
    }

    setTimeout(() => listening.abort());
  };

  addEventListener(type, watch, true);
}

/** As `new FormData(form, button)`, whose second argument Android's WebView reads only from 112. */
function formDataOf(form: HTMLFormElement, button: HTMLElement | null): FormData {
  const { name = '', value = '', type } = (button ?? {}) as Partial<HTMLInputElement>;
  const prefix = name && `${name}.`;
  const own = type === 'image' ? { [`${prefix}x`]: '0', [`${prefix}y`]: '0' } : { [name]: value };

  // A field without a name is left out. One beside the button keeps the button's place in the order.
  const standIns = Object.entries(own).map(([name, value]) =>
    Object.assign(document.createElement('input'), { type: 'hidden', name, value }),
  );
  for (const field of button?.hasAttribute('form') ? standIns : [])
    field.setAttribute('form', form.id);

  button?.after(...standIns);
  const data = new FormData(form);
  for (const field of standIns) field.remove();

  return data;
}

async function submit(form: HTMLFormElement, button: HTMLElement | null): Promise<void> {
  const setting = (name: string) =>
    button?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';

  const url = new URL(setting('action') || document.URL, document.baseURI);
  const data = formDataOf(form, button);
  const fields = new URLSearchParams(
    [...data].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]),
  );

  if (!/^post$/i.test(setting('method')))
    return navigate(Object.assign(url, { search: String(fields) }));

  if (bundlePathOf(url) !== undefined) return navigate(url);

  const body = setting('enctype') === 'multipart/form-data' ? data : fields;
  const reply = await bridgedFetch(url, { method: 'POST', body });

  if (reply.status !== 204) shell.notify('showReply', await reply.text());
}

/** Links, forms and `window.open`. What slips past is stopped by the policy. */
export function interceptNavigation(): void {
  insteadOfDefault('click', (event) => {
    const link = event.composedPath().find((one) => one instanceof HTMLAnchorElement);
    const href = link?.getAttribute('href');

    return typeof href === 'string' ? () => navigate(href) : undefined;
  });

  insteadOfDefault('submit', ({ target, submitter }) =>
    target instanceof HTMLFormElement && target.getAttribute('method') !== 'dialog'
      ? () => void submit(target, submitter).catch(warnOfRefusal)
      : undefined,
  );

  override(HTMLFormElement.prototype, {
    submit() {
      submit(this, null).catch(warnOfRefusal);
    },
  });

  window.open = (url) => {
    if (url) navigate(url);

    return null;
  };
}
