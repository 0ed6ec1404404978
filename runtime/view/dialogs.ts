import { create, createButton, createDialog } from '@/runtime/shared/dom';
import { asFields, asList, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { assetUrl, createImage } from './assets';
import { words } from './links';

export const maxActions = 6;
const toastMarks: Record<string, string> = { success: '✓', error: '!', loading: '' };
let toast: { element: HTMLElement; timer?: ReturnType<typeof setTimeout> } | undefined;

export function showToast({ title, icon = 'success', image, duration, mask }: Fields): void {
  const mark = toastMarks[asText(icon)];
  const picture = image
    ? createImage(asText(image))
    : mark !== undefined && create('i', asText(icon), mark);
  const box = create('div', picture ? 'toast square' : 'toast', picture || '', asText(title));

  hideToast();
  box.role = 'status';
  toast = { element: create('div', mask ? 'layer' : 'layer passes', box) };
  document.body.append(toast.element);

  if (duration !== Infinity) toast.timer = setTimeout(hideToast, asNumber(duration, 1500));
}

export function hideToast(): void {
  clearTimeout(toast?.timer);
  toast?.element.remove();
  toast = undefined;
}

/** How to close each open layer, the topmost last. */
const layers = new Set<(answer: null) => void>();

export function dismissLayer(): boolean {
  const close = [...layers].at(-1);

  close?.(null);

  return close !== undefined;
}

/** Shows what `build` makes, until that calls `close`. Back, or a tap beside it, answers null. */
export function showLayer<Answer>(
  className: string,
  build: (close: (answer: Answer | null) => void) => Node,
) {
  return new Promise<Answer | null>((resolve) => {
    const layer = create('div', `layer ${className}`);

    const close = (answer: Answer | null) => {
      layers.delete(close);
      layer.remove();
      resolve(answer);
    };

    layer.addEventListener(
      'click',
      ({ target }) => target === layer && className !== 'modal' && close(null),
    );
    layer.append(build(close));
    document.body.append(layer);
    layers.add(close);
  });
}

export async function showModal(options: Fields): Promise<Fields> {
  const { title, content, editable, placeholderText, showCancel = true } = options;
  const input = Object.assign(create('input'), {
    value: asText(content),
    placeholder: asText(placeholderText),
  });

  const confirm = await showLayer<boolean>('modal', (close) => {
    const no = createButton('', asText(options.cancelText, words.cancel), () => close(false));
    const yes = createButton('yes', asText(options.confirmText, words.ok), () => close(true));

    no.style.color = asText(options.cancelColor);
    yes.style.color = asText(options.confirmColor);

    return createDialog(
      'dialog',
      asText(title || content),
      title ? create('h2', '', asText(title)) : '',
      editable ? input : create('p', '', asText(content)),
      create('div', 'answers', showCancel ? no : '', yes),
    );
  });

  return {
    confirm: confirm === true,
    cancel: !confirm,
    content: editable && confirm ? input.value : null,
  };
}

export async function showActionSheet({ itemList, itemColor, alertText }: Fields): Promise<Fields> {
  const items = asList(itemList).map(String);

  if (items.length === 0 || items.length > maxActions) {
    throw new Error(`parameter error: itemList should have 1 to ${maxActions} items`);
  }

  const tapIndex = await showLayer<number>('bottom', (close) => {
    const actions = items.map((item, index) => createButton('', item, () => close(index)));
    const heading = alertText ? create('p', '', asText(alertText)) : '';

    for (const { style } of actions) style.color = asText(itemColor);

    return createDialog(
      'actions',
      asText(alertText),
      heading,
      ...actions,
      createButton('last', words.cancel, () => close(null)),
    );
  });

  if (tapIndex === null) throw new Error('cancel');

  return { tapIndex };
}

export function previewMedia(sources: unknown[], current: number): void {
  if (sources.length === 0) throw new Error('parameter error: there is nothing to show');

  const slides = sources.map(asFields).map(({ url, type }) => {
    if (type !== 'video') return create('div', '', createImage(asText(url)));

    const video = Object.assign(create('video'), { controls: true });

    assetUrl(asText(url)).then(
      (src) => Object.assign(video, { src }),
      () => video.remove(),
    );

    return create('div', '', video);
  });

  const strip = create('div', 'strip', ...slides);

  showLayer('gallery', (close) => {
    strip.addEventListener('click', () => close(null));

    return strip;
  });

  strip.scrollLeft = Math.max(0, current) * strip.clientWidth;
}
