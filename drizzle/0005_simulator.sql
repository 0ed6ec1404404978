DROP INDEX "audit_log_superapp_id_id_index";--> statement-breakpoint
DROP INDEX "audit_log_team_id_id_index";--> statement-breakpoint
DROP INDEX "audit_log_appid_id_index";--> statement-breakpoint
ALTER TABLE "preview_grants" ADD COLUMN "for_simulator" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "audit_log_superapp_id_at_id_index" ON "audit_log" USING btree ("superapp_id","at","id");--> statement-breakpoint
CREATE INDEX "audit_log_team_id_at_id_index" ON "audit_log" USING btree ("team_id","at","id");--> statement-breakpoint
CREATE INDEX "audit_log_appid_at_id_index" ON "audit_log" USING btree ("appid","at","id");