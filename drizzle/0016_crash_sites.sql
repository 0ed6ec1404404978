ALTER TABLE "crash_groups" DROP CONSTRAINT "crash_groups_appid_fingerprint_unique";--> statement-breakpoint
ALTER TABLE "crash_groups" ADD COLUMN "sites" jsonb;--> statement-breakpoint
CREATE INDEX "crash_groups_appid_fingerprint_index" ON "crash_groups" USING btree ("appid","fingerprint");--> statement-breakpoint
CREATE INDEX "crash_groups_appid_index" ON "crash_groups" USING btree ("appid") WHERE sites is null;