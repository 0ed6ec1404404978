import { offerReset } from '../forgot-password';
import { sendMail } from '../send-mail';

/** Runs each mail job that is in the queue, due or not, and returns what the server got. */
export async function deliverMail(platform, smtp) {
  for (const [task, handle] of Object.entries({ offer_reset: offerReset, send_mail: sendMail })) {
    const jobs = await platform.db.execute(`
      delete from graphile_worker._private_jobs
      where id in (select id from graphile_worker.jobs where task_identifier = '${task}')
      returning payload::text`);

    for (const { payload } of jobs) await handle(platform, JSON.parse(payload));
  }
  return smtp.received.splice(0);
}
