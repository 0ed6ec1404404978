import { create, createButton, createDialog } from '@/runtime/shared/dom';
import { takeTurns } from '@/runtime/shared/turns';
import type { Words } from '@/runtime/shared/words';
import type { Permission } from '@/toolchain/apis';
import type { Confirm } from './native-types';

export interface Choice {
  label: string;
  checked: boolean;
}

const headings = {
  open: 'asksToOpen',
  share: 'asksToShare',
  copy: 'asksToShare',
  save: 'asksToSave',
} as const;

export const sheetStyles = `
  .veil { position: absolute; inset: 0; display: flex; align-items: end; background: #0008 }
  .sheet { flex: 1; max-height: 80%; overflow: auto; padding: 24px; border-radius: 16px 16px 0 0;
    background: #fff; color: #191919; font: 16px/1.4 system-ui, sans-serif; overflow-wrap: anywhere;
    outline: none; padding-bottom: calc(24px + var(--atrium-safe-bottom)) }
  h2 { margin: 0 0 12px; font-size: 15px; font-weight: 600 }
  p { margin: 0 0 8px; font-size: 19px }
  p.detail { color: #595959; font-size: 14px; user-select: all; -webkit-user-select: all }
  small { color: #595959; font-size: 14px }
  label { display: flex; justify-content: space-between; gap: 16px; padding: 12px 0 }
  input { flex: none; width: 20px; height: 20px; accent-color: #067a3f }
  .answers { display: flex; gap: 12px; margin-top: 24px }
  button { flex: 1; padding: 12px; border: 0; border-radius: 8px; background: #eee; color: inherit;
    font: inherit; font-weight: 600; cursor: pointer }
  .yes { background: #067a3f; color: #fff }
`;

/** The sheets lie outside the program's frame, so it can neither cover nor answer them. */
export class Sheets {
  private readonly inTurn = takeTurns();
  private dismissOpen?: () => void;

  constructor(
    private readonly root: ParentNode,
    private readonly programName: string,
    readonly words: Words,
  ) {}

  /** For Back. False if no sheet is open. */
  dismiss(): boolean {
    const { dismissOpen } = this;

    dismissOpen?.();

    return dismissOpen !== undefined;
  }

  /** Null if the sheet was dismissed without an answer. */
  ask(...lines: string[]): Promise<boolean | null> {
    const { asksFor, allow, deny } = this.words;

    return this.show(
      asksFor,
      lines.map((line) => create('p', '', line)),
      allow,
      deny,
    );
  }

  readonly confirm: Confirm = async (purpose, ...lines) => {
    const { words } = this;
    const body = lines.map((line, index) => create('p', index > 0 ? 'detail' : '', line));

    if (!(await this.show(words[headings[purpose]], body, words[purpose], words.cancel)))
      throw new Error('cancel');
  };

  /** True if the user pressed the main button. */
  showPrivacyNotice(permissions: Permission[], purpose: 'read' | 'agree'): Promise<boolean | null> {
    const { words } = this;
    const lines = permissions.map((permission) => words[permission]);
    const body = [
      ...[...lines, words.accountDetails].map((line) => create('p', '', line)),
      create('small', '', words.askedSeparately),
    ];

    return purpose === 'agree'
      ? this.show(words.mayAskFor, body, words.agree, words.decline)
      : this.show(words.mayAskFor, body, words.done);
  }

  /** Null if the user declines the whole sheet. */
  async choose(
    heading: string,
    choices: Choice[],
    { yes, no, footer = [] }: { yes: string; no?: string; footer?: Node[] },
  ) {
    const rows = choices.map(({ label, checked }) => {
      const box = Object.assign(create('input'), { type: 'checkbox', checked });

      return { box, row: create('label', '', label, box) };
    });

    const body =
      rows.length > 0 ? rows.map(({ row }) => row) : [create('p', '', this.words.nothingAsked)];

    return (await this.show(heading, [...body, ...footer], yes, no))
      ? rows.map(({ box }) => box.checked)
      : null;
  }

  private show(heading: string, body: Node[], yes: string, no?: string): Promise<boolean | null> {
    const title = `${this.programName} ${heading}`;

    const open = (resolve: (answer: boolean | null) => void) => {
      const answer = (value: boolean | null) => () => {
        this.dismissOpen = undefined;
        veil.remove();
        resolve(value);
      };

      const buttons = [
        ...(no ? [createButton('', no, answer(false))] : []),
        createButton('yes', yes, answer(true)),
      ];
      const sheet = createDialog(
        'sheet',
        title,
        create('h2', '', title),
        ...body,
        create('div', 'answers', ...buttons),
      );
      const veil = create('div', 'veil', sheet);

      // A sheet with one button asks nothing, and keeps the settings that the user changed in it.
      this.dismissOpen = answer(no ? null : true);
      sheet.tabIndex = -1;
      this.root.append(veil);
      sheet.focus({ preventScroll: true });
    };

    return this.inTurn(() => new Promise(open));
  }
}
