/** How a version is named in the audit log, the inbox and notifications. */
export function versionTarget(program: { name: string }, version: { id: string; version: string }) {
  return { id: version.id, name: `${program.name} ${version.version}` };
}
