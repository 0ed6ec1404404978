import { asFields, asList, type Fields, failure } from '@/runtime/shared/values';
import type { Guard } from './guard';
import type { Sheets } from './sheets';
import type { ContactType, Services } from './types';

const maxTemplates = 3;

/** The calls that tell a program about its user, each behind a sheet. */
export class Identity {
  constructor(
    private readonly services: Services,
    private readonly guard: Guard,
    private readonly sheets: Sheets,
  ) {}

  async checkSession(): Promise<void> {
    const session = asFields(await this.hook('checkSession')());

    if (session.valid === false) throw new Error('session time out, need relogin');
  }

  /** A consent stands until the user takes it back in the settings. */
  async getProfile(api: string, mayAsk: boolean) {
    const getProfile = this.hook('getProfile');
    const { profile } = await this.hook('getConsents')();

    if (!profile) {
      const granted = mayAsk && (await this.sheets.ask(this.sheets.words.profile));

      if (!granted) throw this.guard.refuse(api, 'auth deny');

      await this.hook('recordConsent')('profile', true);
    }

    return getProfile();
  }

  /** Asks every time, since each code hands the number or address over anew. */
  async getContact(api: string, type: ContactType) {
    const getCode = this.hook('getContactCode');
    const { masked } = await this.hook('getContactHint')(type);

    if (!(await this.sheets.ask(this.sheets.words[type], masked))) {
      throw this.guard.refuse(api, 'user deny');
    }

    await this.hook('recordConsent')(type, true);

    return getCode(type);
  }

  async subscribe({ tmplIds }: Fields): Promise<Fields> {
    const ids = [...new Set(asList(tmplIds))];

    if (ids.length === 0) throw failure('tmplIds can’t be empty', { errCode: 10001 });

    if (ids.length > maxTemplates) {
      throw failure(`at most ${maxTemplates} templates at once`, { errCode: 20003 });
    }

    const { templates } = await this.hook('listSubscriptions')();

    const asked = ids.map((id) => {
      const template = templates.find((candidate) => candidate.id === id);

      if (!template) throw failure(`there is no template ${id}`, { errCode: 20001 });

      return template;
    });

    const { asksToSend, allow, deny } = this.sheets.words;
    const choices = asked.map(({ title }) => ({ label: title, checked: true }));
    const ticked = await this.sheets.choose(asksToSend, choices, { yes: allow, no: deny });

    const answers = asked.map(({ id }, index) => ({
      templateId: id,
      answer: ticked?.[index] ? ('accept' as const) : ('reject' as const),
    }));

    await this.hook('recordSubscriptions')(answers);

    return Object.fromEntries(answers.map(({ templateId, answer }) => [templateId, answer]));
  }

  private hook<Name extends keyof Services>(name: Name): NonNullable<Services[Name]> {
    const hook = this.services[name];

    if (typeof hook !== 'function') throw new Error(`not supported: this container has no ${name}`);

    return hook.bind(this.services) as NonNullable<Services[Name]>;
  }
}
