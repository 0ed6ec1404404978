CREATE TABLE "account_links" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"purpose" text NOT NULL,
	"person_id" text,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "password_guesses" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"resets_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "people" (
	"id" text PRIMARY KEY NOT NULL,
	"email" text NOT NULL,
	"name" text NOT NULL,
	"password_hash" text NOT NULL,
	"platform_admin" boolean DEFAULT false NOT NULL,
	"disabled_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "people_email_unique" UNIQUE("email")
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"id" text PRIMARY KEY NOT NULL,
	"person_id" text NOT NULL,
	"address" text NOT NULL,
	"user_agent" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"last_seen_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "audit_log" (
	"id" text PRIMARY KEY NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"superapp_id" text,
	"team_id" text,
	"appid" text,
	"actor_type" text NOT NULL,
	"actor_id" text,
	"actor_name" text,
	"token_name" text,
	"address" text,
	"action" text NOT NULL,
	"target_id" text NOT NULL,
	"target_name" text NOT NULL,
	"before" jsonb,
	"after" jsonb
);
--> statement-breakpoint
CREATE TABLE "worker_heartbeats" (
	"pool_id" text PRIMARY KEY NOT NULL,
	"seen_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "preview_grants" (
	"id" text PRIMARY KEY NOT NULL,
	"version_id" text NOT NULL,
	"token_hash" text NOT NULL,
	"created_by" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "preview_grants_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "superapp_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"purpose" text NOT NULL,
	"sealed_secret" text NOT NULL,
	"public_jwk" jsonb,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "invitations" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text,
	"role" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"email" text NOT NULL,
	"token_hash" text NOT NULL,
	"invited_by" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "invitations_tokenHash_unique" UNIQUE("token_hash"),
	CONSTRAINT "invitations_superappId_teamId_email_unique" UNIQUE NULLS NOT DISTINCT("superapp_id","team_id","email")
);
--> statement-breakpoint
CREATE TABLE "memberships" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text,
	"role" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"person_id" text NOT NULL,
	CONSTRAINT "memberships_personId_superappId_teamId_unique" UNIQUE NULLS NOT DISTINCT("person_id","superapp_id","team_id")
);
--> statement-breakpoint
CREATE TABLE "notifications" (
	"id" text PRIMARY KEY NOT NULL,
	"person_id" text NOT NULL,
	"type" text NOT NULL,
	"params" jsonb NOT NULL,
	"path" text NOT NULL,
	"subject_id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"read_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "programs" (
	"appid" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text NOT NULL,
	"kind" text NOT NULL,
	"name" text NOT NULL,
	"icon" text,
	"description" text DEFAULT '' NOT NULL,
	"category" text,
	"age_rating" text,
	"languages" text[] DEFAULT '{}' NOT NULL,
	"live_version_id" text,
	"release_number" integer DEFAULT 0 NOT NULL,
	"revision" integer DEFAULT 0 NOT NULL,
	"taken_down_at" timestamp (3) with time zone,
	"suspended_at" timestamp (3) with time zone,
	"suspension_reason" text,
	"status" text GENERATED ALWAYS AS (case when suspended_at is not null then 'suspended' when taken_down_at is not null then 'taken_down' when live_version_id is not null then 'live' else 'draft' end) STORED NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "released_bundles" (
	"appid" text NOT NULL,
	"hash" text NOT NULL,
	CONSTRAINT "released_bundles_appid_hash_pk" PRIMARY KEY("appid","hash")
);
--> statement-breakpoint
CREATE TABLE "releases" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"number" integer NOT NULL,
	"version_id" text NOT NULL,
	"kind" text NOT NULL,
	"released_by" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"reverted_at" timestamp (3) with time zone,
	CONSTRAINT "releases_appid_number_unique" UNIQUE("appid","number")
);
--> statement-breakpoint
CREATE TABLE "requests" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text NOT NULL,
	"appid" text,
	"type" text NOT NULL,
	"subject_id" text NOT NULL,
	"title" text NOT NULL,
	"note" text NOT NULL,
	"snapshot" jsonb,
	"requested_by" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"status" text NOT NULL,
	"answer" text,
	"settled_by" text,
	"settled_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "superapps" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"time_zone" text NOT NULL,
	"size_limits" jsonb NOT NULL,
	"application_code" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "superapps_applicationCode_unique" UNIQUE("application_code")
);
--> statement-breakpoint
CREATE TABLE "teams" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"name" text NOT NULL,
	"status" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "api_tokens" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"token_hash" text NOT NULL,
	"hint" text NOT NULL,
	"scopes" text[] NOT NULL,
	"created_by" text NOT NULL,
	"appid" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"last_used_at" timestamp (3) with time zone,
	CONSTRAINT "api_tokens_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "vault_root" (
	"id" integer PRIMARY KEY NOT NULL,
	"sealed_key" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "versions" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"version" text NOT NULL,
	"status" text NOT NULL,
	"description" text NOT NULL,
	"source_hash" text NOT NULL,
	"source_size" integer NOT NULL,
	"source_root" text NOT NULL,
	"findings" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"error_count" integer DEFAULT 0 NOT NULL,
	"warning_count" integer DEFAULT 0 NOT NULL,
	"facts" jsonb,
	"uploaded_by" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"checked_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "account_links" ADD CONSTRAINT "account_links_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "preview_grants" ADD CONSTRAINT "preview_grants_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "preview_grants" ADD CONSTRAINT "preview_grants_created_by_people_id_fk" FOREIGN KEY ("created_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "superapp_keys" ADD CONSTRAINT "superapp_keys_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "public"."teams"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_invited_by_people_id_fk" FOREIGN KEY ("invited_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "public"."teams"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "notifications_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "programs" ADD CONSTRAINT "programs_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "programs" ADD CONSTRAINT "programs_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "public"."teams"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "released_bundles" ADD CONSTRAINT "released_bundles_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "releases" ADD CONSTRAINT "releases_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "releases" ADD CONSTRAINT "releases_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "releases" ADD CONSTRAINT "releases_released_by_people_id_fk" FOREIGN KEY ("released_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "requests" ADD CONSTRAINT "requests_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "requests" ADD CONSTRAINT "requests_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "public"."teams"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "requests" ADD CONSTRAINT "requests_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "requests" ADD CONSTRAINT "requests_requested_by_people_id_fk" FOREIGN KEY ("requested_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "requests" ADD CONSTRAINT "requests_settled_by_people_id_fk" FOREIGN KEY ("settled_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "teams" ADD CONSTRAINT "teams_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_created_by_people_id_fk" FOREIGN KEY ("created_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "versions" ADD CONSTRAINT "versions_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "versions" ADD CONSTRAINT "versions_uploaded_by_people_id_fk" FOREIGN KEY ("uploaded_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "sessions_person_id_index" ON "sessions" USING btree ("person_id");--> statement-breakpoint
CREATE INDEX "audit_log_superapp_id_id_index" ON "audit_log" USING btree ("superapp_id","id");--> statement-breakpoint
CREATE INDEX "audit_log_team_id_id_index" ON "audit_log" USING btree ("team_id","id");--> statement-breakpoint
CREATE INDEX "audit_log_appid_id_index" ON "audit_log" USING btree ("appid","id");--> statement-breakpoint
CREATE INDEX "preview_grants_version_id_index" ON "preview_grants" USING btree ("version_id");--> statement-breakpoint
CREATE INDEX "superapp_keys_superapp_id_index" ON "superapp_keys" USING btree ("superapp_id");--> statement-breakpoint
CREATE INDEX "memberships_superapp_id_team_id_index" ON "memberships" USING btree ("superapp_id","team_id");--> statement-breakpoint
CREATE INDEX "notifications_person_id_id_index" ON "notifications" USING btree ("person_id","id");--> statement-breakpoint
CREATE INDEX "notifications_subject_id_index" ON "notifications" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "programs_superapp_id_name_appid_index" ON "programs" USING btree ("superapp_id","name","appid");--> statement-breakpoint
CREATE INDEX "programs_superapp_id_created_at_appid_index" ON "programs" USING btree ("superapp_id","created_at","appid");--> statement-breakpoint
CREATE INDEX "programs_team_id_index" ON "programs" USING btree ("team_id");--> statement-breakpoint
CREATE INDEX "releases_version_id_index" ON "releases" USING btree ("version_id");--> statement-breakpoint
CREATE INDEX "requests_superapp_id_status_id_index" ON "requests" USING btree ("superapp_id","status","id");--> statement-breakpoint
CREATE INDEX "requests_team_id_id_index" ON "requests" USING btree ("team_id","id");--> statement-breakpoint
CREATE INDEX "requests_subject_id_index" ON "requests" USING btree ("subject_id");--> statement-breakpoint
CREATE UNIQUE INDEX "requests_type_subject_id_index" ON "requests" USING btree ("type","subject_id") WHERE status = 'pending';--> statement-breakpoint
CREATE INDEX "teams_superapp_id_name_id_index" ON "teams" USING btree ("superapp_id","name","id");--> statement-breakpoint
CREATE INDEX "api_tokens_created_by_index" ON "api_tokens" USING btree ("created_by");--> statement-breakpoint
CREATE INDEX "api_tokens_appid_index" ON "api_tokens" USING btree ("appid");--> statement-breakpoint
CREATE INDEX "versions_appid_id_index" ON "versions" USING btree ("appid","id");--> statement-breakpoint
CREATE UNIQUE INDEX "versions_appid_version_index" ON "versions" USING btree ("appid","version") WHERE status <> 'blocked';