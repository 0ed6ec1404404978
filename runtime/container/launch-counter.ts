import type { RunningProgram } from '@/runtime/host/types';
import type { RuntimeEvent } from '@/runtime/shared/events';
import type { StartRequest } from '@/runtime/shared/protocol';
import { supportCodeOf } from '@/runtime/shared/support-code';
import { originOf, pagePathOf } from './launch-origin';
import { LaunchRecord, type Moment } from './launch-record';
import { describeFault, maxErrorsPerLaunch, type Telemetry } from './telemetry';
import type { Manifest } from './types';

type ProgramError = Extract<RuntimeEvent, { type: 'error' }>;

/** A page may outlive an error, and draw itself a moment later. */
const blankPatienceMs = 3000;
const lookEveryMs = 250;

/** Counts one program's launches, with their timelines, errors and crashes. */
export class LaunchCounter {
  /** Whether any of its launches has counted as crashed. */
  hasCrashed = false;

  private readonly cold: LaunchRecord;
  private launch: LaunchRecord;
  private noteStarted: (program: RunningProgram) => void = () => {};
  private readonly started = new Promise<RunningProgram>((resolve) => {
    this.noteStarted = resolve;
  });

  constructor(
    private readonly manifest: Manifest,
    enter: StartRequest,
    private readonly telemetry: Telemetry,
    private readonly onCrash: () => void,
  ) {
    this.cold = this.openRecord('cold', enter);
    this.launch = this.cold;
  }

  get supportCode(): string {
    return supportCodeOf(this.launch.id);
  }

  /** A start that failed is a launch too, or its crash would count for nothing. */
  countColdStart(program: RunningProgram, start: { cached: boolean; durationMs: number }): void {
    this.cold.countStart(start);
    this.noteStarted(program);
  }

  /** Before the program hears of it, so that what `onShow` reports belongs to the new launch. */
  beginWarmStart(enter: StartRequest | undefined): void {
    this.endSession();
    this.launch = this.openRecord('warm', enter);
  }

  endSession(): void {
    if (this.launch.isWarm) this.launch.countStart();
    this.launch.end();
  }

  /** Sends what waits, so that the developer finds the launch while the user reads its code out. */
  offerSupportCode(): string {
    this.launch.pause();
    this.telemetry.sendNow();
    return this.supportCode;
  }

  count(event: RuntimeEvent): void {
    const { launch } = this;

    if (event.type === 'started') {
      if (event.start === 'warm') launch.countStart({ durationMs: event.durationMs });
    } else if (event.type === 'closed') {
      this.endSession();
    } else if (event.type === 'page') {
      launch.countPage(pagePathOf(event.path));
    } else if (
      event.type === 'crash' ||
      (event.type === 'error' && event.breaksLaunch && !launch.hasCrashed)
    ) {
      this.countFault(launch, 'crash', event, launch.mark());
    } else if (event.type === 'error' && launch.errors++ < maxErrorsPerLaunch) {
      const moment = launch.mark();

      // A launch has one crash for its dead page, whatever else goes wrong on it.
      void this.leavesPageBlank(event).then((isBlank) =>
        this.countFault(launch, isBlank && !launch.hasCrashed ? 'crash' : 'error', event, moment),
      );
    } else launch.trace(event);
  }

  private openRecord(start: 'cold' | 'warm', enter: StartRequest | undefined): LaunchRecord {
    return new LaunchRecord(
      (fields, at, id) => this.telemetry.record(this.manifest, fields, { at, id }),
      { start, ...originOf(enter) },
    );
  }

  private countFault(
    launch: LaunchRecord,
    type: 'crash' | 'error',
    fault: { message: string; stack: string },
    moment: Moment,
  ): void {
    launch.countFault({ type, ...describeFault(fault) }, moment);
    if (type === 'error') return;

    launch.hasCrashed = true;
    this.hasCrashed = true;
    this.onCrash();
  }

  /** A call that failed is most often the network's fault, so its blank page is not held against the code. */
  private async leavesPageBlank({ isApiFailure }: ProgramError): Promise<boolean> {
    const program = await this.started;
    if (isApiFailure || this.launch.hasCrashed) return false;

    for (let waited = 0; waited < blankPatienceMs; waited += lookEveryMs) {
      if (program.state !== 'foreground') return waited > 0;
      if (await program.hasContent().catch(() => true)) return false;

      await new Promise((resolve) => setTimeout(resolve, lookEveryMs));
    }
    return true;
  }
}
