import type { Command } from 'commander';
import { registerPreview } from './preview';
import { registerRelease, registerRollback } from './release';
import { registerStatus, registerSubmit } from './review';
import { registerUpload } from './upload';

/** The commands that talk to a server's management API. */
export function registerRemote(program: Command): void {
  // Otherwise `atrium upload --version 1.2.0` would print Atrium's own version, and succeed.
  program.enablePositionalOptions();

  registerUpload(program);
  registerPreview(program);
  registerSubmit(program);
  registerStatus(program);
  registerRelease(program);
  registerRollback(program);
}
