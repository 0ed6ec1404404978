import { agreeToPrivacy } from '@/runtime/shared/components';
import { asText, type Fields, messageOf } from '@/runtime/shared/values';
import { loadBytes } from '../assets';
import { callApi, host, logic, share } from '../links';
import { nodeOf, type ViewNode } from '../view-node';
import { Widget } from './widget';

const controls = 'wx-button, wx-checkbox, wx-radio, wx-switch, wx-input, wx-textarea';
const fields =
  'wx-input, wx-textarea, wx-switch, wx-slider, wx-picker, wx-picker-view, wx-checkbox-group, wx-radio-group';

export class FormWidget extends Widget {
  submit(button: ViewNode): void {
    const named = this.descendants(fields).filter(({ node }) => node.props.name);
    const value = Object.fromEntries(
      named.map((field) => [field.node.props.name, field.formValue?.()]),
    );

    this.node.emit('submit', { value, target: { id: button.element.id } });
  }

  override reset(): void {
    for (const field of this.descendants(fields)) field.reset?.();

    this.node.emit('reset');
  }
}

export class LabelWidget extends Widget {
  override tap(path: ViewNode[], event: MouseEvent): void {
    if (path.some(({ element }) => element.matches(controls))) return;

    const root = this.element.getRootNode() as ShadowRoot;
    const id = this.text('for');
    const named =
      id && (this.element.querySelector(`#${CSS.escape(id)}`) ?? root.getElementById(id));
    const control = nodeOf(named || this.element.querySelector(controls));

    if (control && !control.props.disabled) control.widget?.tap?.([control], event);
  }
}

export class ButtonWidget extends Widget {
  override update(changed: Set<string>): void {
    if (changed.has('created') && !this.element.role) this.actAs('button');

    this.element.ariaDisabled = this.flag('disabled') ? 'true' : null;
  }

  override tap(): void {
    const form = this.ancestor<FormWidget>('wx-form');
    const ability = this.text('openType');

    if (this.text('formType') === 'submit') form?.submit(this.node);
    if (this.text('formType') === 'reset') form?.reset();
    if (ability) this.openAll(ability.split('|'));
  }

  /** As in `getPhoneNumber|agreePrivacyAuthorization`, where the agreement comes first. */
  private async openAll(abilities: string[]): Promise<void> {
    const other = abilities.find((one) => one !== agreeToPrivacy);

    if (abilities.includes(agreeToPrivacy)) await this.open(agreeToPrivacy);
    if (other) await this.open(other);
  }

  private openChat(): Promise<Fields> {
    const { sessionFrom, showMessageCard, sendMessageTitle, sendMessagePath, sendMessageImg } =
      this.props;

    return logic.call('openChat', {
      sessionFrom,
      showMessageCard,
      sendMessageTitle,
      sendMessagePath,
      sendMessageImg,
    });
  }

  private async open(ability: string): Promise<void> {
    const event = ability.toLowerCase();

    try {
      const pressed = await host.call('press', ability);

      if (ability === 'share') return share(this.node.id);

      const detail = ability === 'contact' ? { ...pressed, ...(await this.openChat()) } : pressed;

      this.node.emit(event, { ...detail, ...(await keepAvatar(detail)), errMsg: `${ability}:ok` });
    } catch (error) {
      // These two tell of success alone, and programs do not look at `errMsg` there.
      const isSilent = ability === 'chooseAvatar' || ability === agreeToPrivacy;

      this.node.emit(isSilent || ability === 'launchApp' ? 'error' : event, {
        errMsg: `${ability}:fail ${messageOf(error)}`,
      });
    }
  }
}

/** Programs upload the chosen picture, so it becomes a file where it can be loaded. */
async function keepAvatar({ avatarUrl }: Fields): Promise<Fields> {
  const bytes = avatarUrl ? await loadBytes(asText(avatarUrl)).catch(() => null) : null;

  return bytes ? { avatarUrl: await logic.call('addTemporaryFile', bytes, '.png') } : {};
}

const routeApis: Record<string, string> = {
  navigate: 'navigateTo',
  redirect: 'redirectTo',
  exit: 'exitMiniProgram',
};
const routeTypes = [
  'navigateTo',
  'redirectTo',
  'switchTab',
  'reLaunch',
  'navigateBack',
  'exitMiniProgram',
];

export class NavigatorWidget extends Widget {
  override update(changed: Set<string>): void {
    if (changed.has('created') && !this.element.role) this.actAs('link');
  }

  override tap(): void {
    const type = this.flag('redirect') ? 'redirect' : this.text('openType') || 'navigate';
    const api = routeApis[type] ?? type;

    if (this.text('target') === 'miniProgram' && type !== 'exit') {
      void this.leaveFor(
        api === 'navigateBack' ? 'navigateBackMiniProgram' : 'navigateToMiniProgram',
      );
    } else if (routeTypes.includes(api) && (this.text('url') || /Back|exit/.test(api))) {
      callApi(api, { url: this.text('url'), delta: this.number('delta', 1) });
    }
  }

  private async leaveFor(api: string): Promise<void> {
    const { appId, path, extraData, shortLink } = this.props;
    const errMsg = await callApi(api, { appId, path, extraData, shortLink });

    this.node.emit(errMsg === `${api}:ok` ? 'success' : 'fail', { errMsg });
    this.node.emit('complete', { errMsg });
  }
}
