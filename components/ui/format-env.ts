/** Lines for a `.env` file. A value that a shell or dotenv would read differently is quoted. */
export function formatEnv(variables: Record<string, string>): string {
  const lines = Object.entries(variables).map(([name, value]) => `${name}=${quote(value)}`);
  return lines.join('\n');
}

function quote(value: string): string {
  if (/^[\w.,:/@+=-]*$/.test(value)) return value;
  return value.includes("'") ? `"${value}"` : `'${value}'`;
}
