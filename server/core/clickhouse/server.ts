import { join } from 'node:path';
import { type ClickHouseClient, ClickHouseLogLevel, createClient } from '@clickhouse/client';
import type { Settings } from '@/server/core/settings';
import { type Engine, EngineElsewhere, findOrStartEngine } from './embedded';

/** The ClickHouse at `CLICKHOUSE_URL`, or else the embedded one, which is started on first use. */
export class ClickHouseServer {
  readonly isEmbedded: boolean;
  private engine?: Promise<Engine>;
  private readonly clients = new Map<string, { url: string; client: ClickHouseClient }>();
  private readonly found: Engine[] = [];
  private isLooking = false;
  private isClosed = false;

  constructor(private readonly settings: Pick<Settings, 'clickhouse' | 'dataDir'>) {
    this.isEmbedded = !settings.clickhouse;
  }

  /** The embedded engine may hold an earlier installation's database too, as after a restore. */
  databaseFor(installationId: string): string {
    return this.settings.clickhouse?.database ?? installationId;
  }

  async client(database: string): Promise<ClickHouseClient> {
    const url = this.settings.clickhouse?.url ?? (await this.findEngine()).url;
    const known = this.clients.get(database);
    if (known?.url === url) return known.client;

    const client = createClient({
      url,
      database,
      application: 'atrium',
      max_open_connections: 32,
      // Each query has a deadline of its own.
      request_timeout: 2 ** 31 - 1,
      log: { level: ClickHouseLogLevel.OFF },
    });
    this.clients.set(database, { url, client });
    await known?.client.close();
    return client;
  }

  /** After a lost connection: the next query looks for the engine again, and may start it. */
  forgetEngine(): void {
    if (!this.isLooking) this.engine = undefined;
  }

  private findEngine(): Promise<Engine> {
    if (this.isClosed) return Promise.reject(new Error('ClickHouse has been closed.'));

    this.engine ??= this.lookForEngine();
    return this.engine;
  }

  private async lookForEngine(): Promise<Engine> {
    this.isLooking = true;

    try {
      const engine = await findOrStartEngine(join(this.settings.dataDir, 'clickhouse'));
      this.found.push(engine);
      return engine;
    } catch (error) {
      // One that this process started, and that has not answered for so long, hangs.
      if (error instanceof EngineElsewhere) await this.stopEngines();
      throw error;
    } finally {
      this.isLooking = false;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.engine?.catch(() => {});

    for (const { client } of this.clients.values()) await client.close();
    await this.stopEngines();
  }

  private async stopEngines(): Promise<void> {
    for (const engine of this.found.splice(0)) await engine.stop();
  }
}
