import type { Services } from '@/runtime/host/types';
import { type StartRequest, scenes } from '@/runtime/shared/protocol';
import { ContainerError, codeOf } from './device-api';
import type { Installer } from './installer';

const maxLength = 20;

/** The programs that led to the one in front, to which leaving it goes back. */
export class Trail {
  private openers: string[] = [];

  constructor(
    private readonly installer: Installer,
    private readonly container: {
      readonly current: string | null;
      open(appid: string, enter?: StartRequest): Promise<void>;
    },
  ) {}

  clear(): void {
    this.openers = [];
  }

  /** Undefined if no program opened the one in front. */
  stepBack(enter?: StartRequest): Promise<void> | undefined {
    const opener = this.openers.at(-1);
    const plain = {
      scene: scenes.backFromProgram,
      referrerInfo: { appId: this.container.current },
    };

    return opener ? this.go(opener, enter ?? plain, this.openers.slice(0, -1)) : undefined;
  }

  servicesFor(appid: string): Services['programs'] {
    return {
      find: (target) => this.find(target),

      open: async (target, enter) => {
        const before = this.openers;

        try {
          await this.go(target, enter, [...before, appid].slice(-maxLength));
        } catch (error) {
          // The user is not left at a notice: the program that asked tells them what failed.
          if (this.container.current === target) await this.go(appid, undefined, before);

          throw codeOf(error) === 'purchase_needed' ? new Error('cancel') : error;
        }
      },

      goBack: async (enter) => {
        if (this.openers.length === 0) throw new Error('no program has opened this one');

        await this.stepBack(enter);
      },
    };
  }

  private go(appid: string, enter: StartRequest | undefined, openers: string[]): Promise<void> {
    // Opening leaves the program in front, which clears the trail.
    const opening = this.container.open(appid, enter);

    this.openers = openers;

    return opening;
  }

  private async find(appid: string): Promise<{ name: string }> {
    const unknown = new ContainerError('not_found', 'invalid appid: there is no such program');

    const installed = await this.installer.installed(appid);

    const manifest = installed
      ? ((await this.installer.fetchNewsBriefly(appid)) ?? installed)
      : await this.installer.fetchManifest(appid).catch((error) => {
          // Another superapp's program is signed with none of our keys.
          throw ['not_found', 'unknown_key'].includes(codeOf(error) ?? '') ? unknown : error;
        });

    if (manifest.kind === 'plugin') throw unknown;
    if (manifest.status !== 'live') throw new Error('the program has been taken down');

    return manifest;
  }
}
