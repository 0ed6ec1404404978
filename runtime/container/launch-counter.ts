import type { RunningProgram } from '@/runtime/host/types';
import type { RuntimeEvent } from '@/runtime/shared/events';
import { describeFault, maxErrorsPerLaunch, type Telemetry } from './telemetry';
import type { Manifest } from './types';

type ProgramError = Extract<RuntimeEvent, { type: 'error' }>;

/** A page may outlive an error, and draw itself a moment later. */
const blankPatienceMs = 3000;
const lookEveryMs = 250;
const maxEarlyEvents = 50;

/** Counts one program's launches, with their pages, errors and crashes. */
export class LaunchCounter {
  /** Whether any of its launches has counted as crashed. */
  hasCrashed = false;

  private launch?: { id: string; errors: number; hasCrashed: boolean };
  private program?: RunningProgram;
  /** What happened before the launch had its id. */
  private readonly early: RuntimeEvent[] = [];

  constructor(
    private readonly manifest: Manifest,
    private readonly telemetry: Telemetry,
    private readonly onCrash: () => void,
  ) {}

  /** A start that failed is a launch too, or its crash would count for nothing. */
  countColdStart(program: RunningProgram, start: { cached: boolean; durationMs: number }): void {
    this.program = program;
    this.countLaunch({ start: 'cold', ...start });
    for (const event of this.early.splice(0)) this.count(event);
  }

  count(event: RuntimeEvent): void {
    const { launch } = this;

    if (!launch) {
      const hasRoom = this.early.length < maxEarlyEvents || event.type === 'crash';
      if (['page', 'error', 'crash'].includes(event.type) && hasRoom) this.early.push(event);
    } else if (event.type === 'started' && event.start === 'warm') {
      this.countLaunch({ start: 'warm', durationMs: event.durationMs });
    } else if (event.type === 'page') {
      const path = String(event.path).slice(0, 300);
      this.telemetry.record(this.manifest, { type: 'page', launchId: launch.id, path });
    } else if (
      event.type === 'crash' ||
      (event.type === 'error' && event.breaksLaunch && !launch.hasCrashed)
    ) {
      this.countFault(launch, 'crash', event);
    } else if (event.type === 'error' && launch.errors++ < maxErrorsPerLaunch) {
      // A launch has one crash for its dead page, whatever else goes wrong on it.
      void this.leavesPageBlank(event).then((isBlank) =>
        this.countFault(launch, isBlank && !launch.hasCrashed ? 'crash' : 'error', event),
      );
    }
  }

  private countLaunch(fields: Record<string, unknown>): void {
    const id = this.telemetry.record(this.manifest, { type: 'launch', ...fields });
    this.launch = { id, errors: 0, hasCrashed: false };
  }

  private countFault(
    launch: NonNullable<typeof this.launch>,
    type: 'crash' | 'error',
    fault: { message: string; stack: string },
  ): void {
    this.telemetry.record(this.manifest, { type, launchId: launch.id, ...describeFault(fault) });
    if (type === 'error') return;

    launch.hasCrashed = true;
    this.hasCrashed = true;
    this.onCrash();
  }

  /** A call that failed is most often the network's fault, so its blank page is not held against the code. */
  private async leavesPageBlank({ isApiFailure }: ProgramError): Promise<boolean> {
    if (isApiFailure || this.launch?.hasCrashed) return false;

    for (let waited = 0; waited < blankPatienceMs; waited += lookEveryMs) {
      if (this.program?.state !== 'foreground') return waited > 0;
      if (await this.program.hasContent().catch(() => true)) return false;

      await new Promise((resolve) => setTimeout(resolve, lookEveryMs));
    }
    return true;
  }
}
