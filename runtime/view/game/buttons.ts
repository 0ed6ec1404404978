import { createButton } from '@/runtime/shared/dom';
import { asFields, asNumber, asText, type Fields, messageOf } from '@/runtime/shared/values';
import { createImage } from '../assets';
import { host, logic } from '../links';

const lengths = ['left', 'top', 'width', 'height', 'borderWidth', 'borderRadius', 'fontSize'];
const words = ['backgroundColor', 'borderColor', 'color', 'textAlign'];

const buttons = new Map<number, HTMLElement>();

/** Null takes the button away. */
export function drawButton(id: number, looks: Fields | null): void {
  buttons.get(id)?.remove();
  buttons.delete(id);

  if (!looks) return;

  const ability = looks.ability === 'openSetting' ? 'openSetting' : 'getUserInfo';
  const style = asFields(looks.style);

  const press = async () => {
    const outcome = await host.call('press', ability).then(
      (result) => ({ ...result, errMsg: `${ability}:ok` }),
      (error) => ({ errMsg: `${ability}:fail ${messageOf(error)}` }),
    );

    logic.notify('emit', `button:${id}`, outcome);
  };

  const button = createButton('', looks.type === 'image' ? '' : asText(looks.text), press);

  if (looks.type === 'image')
    button.append(
      Object.assign(createImage(asText(looks.image)), { style: 'width:100%;height:100%' }),
    );

  button.style.cssText = 'position:absolute;border:0 solid';

  for (const name of lengths.filter((one) => one in style))
    Object.assign(button.style, { [name]: `${asNumber(style[name])}px` });

  for (const name of words) Object.assign(button.style, { [name]: asText(style[name]) });

  buttons.set(id, button);
  document.body.append(button);
}
