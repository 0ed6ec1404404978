CREATE TABLE "analytics_crashed_launches" (
	"appid" text NOT NULL,
	"id" uuid NOT NULL,
	"place" jsonb NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "analytics_crashed_launches_id_appid_pk" PRIMARY KEY("id","appid")
);
--> statement-breakpoint
CREATE TABLE "analytics_devices" (
	"scope" text NOT NULL,
	"device" uuid NOT NULL,
	"history" jsonb NOT NULL,
	"last_day" integer NOT NULL,
	CONSTRAINT "analytics_devices_device_scope_pk" PRIMARY KEY("device","scope")
);
--> statement-breakpoint
CREATE TABLE "analytics_event_ids" (
	"appid" text NOT NULL,
	"id" uuid NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "analytics_event_ids_id_appid_pk" PRIMARY KEY("id","appid")
);
--> statement-breakpoint
CREATE TABLE "analytics_labels" (
	"scope" text NOT NULL,
	"label" text NOT NULL,
	"last_day" integer NOT NULL,
	CONSTRAINT "analytics_labels_scope_label_pk" PRIMARY KEY("scope","label")
);
--> statement-breakpoint
CREATE TABLE "analytics_page_views" (
	"appid" text NOT NULL,
	"level" text NOT NULL,
	"day" integer NOT NULL,
	"version" text NOT NULL,
	"platform" text NOT NULL,
	"container" text NOT NULL,
	"path" text NOT NULL,
	"views" bigint NOT NULL,
	CONSTRAINT "analytics_page_views_pk" PRIMARY KEY("appid","level","day","version","platform","container","path")
);
--> statement-breakpoint
CREATE TABLE "analytics_program_days" (
	"superapp_id" text NOT NULL,
	"appid" text NOT NULL,
	"day" integer NOT NULL,
	"launches" bigint NOT NULL,
	"crashed_launches" bigint NOT NULL,
	"cold_starts" bigint NOT NULL,
	"slow_starts" bigint NOT NULL,
	CONSTRAINT "analytics_program_days_appid_day_pk" PRIMARY KEY("appid","day")
);
--> statement-breakpoint
CREATE TABLE "analytics_rollups" (
	"scope" text NOT NULL,
	"series" text NOT NULL,
	"level" text NOT NULL,
	"period" integer NOT NULL,
	"version" text NOT NULL,
	"platform" text NOT NULL,
	"container" text NOT NULL,
	"counts" "bytea" NOT NULL,
	CONSTRAINT "analytics_rollups_pk" PRIMARY KEY("scope","series","level","period","version","platform","container")
);
--> statement-breakpoint
CREATE TABLE "crash_days" (
	"crash_id" text NOT NULL,
	"day" integer NOT NULL,
	"version" text NOT NULL,
	"platform" text NOT NULL,
	"events" integer NOT NULL,
	CONSTRAINT "crash_days_crash_id_day_version_platform_pk" PRIMARY KEY("crash_id","day","version","platform")
);
--> statement-breakpoint
CREATE TABLE "crash_devices" (
	"crash_id" text NOT NULL,
	"device" uuid NOT NULL,
	CONSTRAINT "crash_devices_crash_id_device_pk" PRIMARY KEY("crash_id","device")
);
--> statement-breakpoint
CREATE TABLE "crash_groups" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"fingerprint" text NOT NULL,
	"kind" text NOT NULL,
	"status" text NOT NULL,
	"events" integer NOT NULL,
	"devices" integer NOT NULL,
	"first_at" timestamp (3) with time zone NOT NULL,
	"last_at" timestamp (3) with time zone NOT NULL,
	"first_version" text NOT NULL,
	"last_version" text NOT NULL,
	"message" text NOT NULL,
	"stack" text NOT NULL,
	"frames" jsonb,
	"resolved_at" timestamp (3) with time zone,
	"resolved_after_version" text,
	CONSTRAINT "crash_groups_appid_fingerprint_unique" UNIQUE("appid","fingerprint")
);
--> statement-breakpoint
CREATE TABLE "rollout_tallies" (
	"rollout_id" text NOT NULL,
	"measure" text NOT NULL,
	"stratum" text NOT NULL,
	"side" text NOT NULL,
	"band" integer NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "rollout_tallies_rollout_id_measure_stratum_side_band_pk" PRIMARY KEY("rollout_id","measure","stratum","side","band")
);
--> statement-breakpoint
CREATE TABLE "rollout_users" (
	"rollout_id" text NOT NULL,
	"name" text NOT NULL,
	"record" jsonb NOT NULL,
	CONSTRAINT "rollout_users_rollout_id_name_pk" PRIMARY KEY("rollout_id","name")
);
--> statement-breakpoint
CREATE TABLE "rollouts" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"version_id" text NOT NULL,
	"version" text NOT NULL,
	"live_version" text NOT NULL,
	"release_number" integer NOT NULL,
	"state" text NOT NULL,
	"percent" double precision NOT NULL,
	"platforms" text[] NOT NULL,
	"min_container_version" text NOT NULL,
	"is_targeted" boolean NOT NULL,
	"testers" text[] NOT NULL,
	"stages" jsonb NOT NULL,
	"schedule" jsonb,
	"next_step_at" timestamp (3) with time zone,
	"verdict" jsonb NOT NULL,
	"halted_by" text,
	"halt_note" text,
	"started_at" timestamp (3) with time zone NOT NULL,
	"stopped_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "crash_days" ADD CONSTRAINT "crash_days_crash_id_crash_groups_id_fk" FOREIGN KEY ("crash_id") REFERENCES "public"."crash_groups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "crash_devices" ADD CONSTRAINT "crash_devices_crash_id_crash_groups_id_fk" FOREIGN KEY ("crash_id") REFERENCES "public"."crash_groups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "crash_groups" ADD CONSTRAINT "crash_groups_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rollout_tallies" ADD CONSTRAINT "rollout_tallies_rollout_id_rollouts_id_fk" FOREIGN KEY ("rollout_id") REFERENCES "public"."rollouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rollout_users" ADD CONSTRAINT "rollout_users_rollout_id_rollouts_id_fk" FOREIGN KEY ("rollout_id") REFERENCES "public"."rollouts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rollouts" ADD CONSTRAINT "rollouts_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rollouts" ADD CONSTRAINT "rollouts_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "analytics_program_days_superapp_id_day_index" ON "analytics_program_days" USING btree ("superapp_id","day");--> statement-breakpoint
CREATE INDEX "crash_groups_appid_id_index" ON "crash_groups" USING btree ("appid","id");--> statement-breakpoint
CREATE UNIQUE INDEX "rollouts_appid_index" ON "rollouts" USING btree ("appid") WHERE state <> 'ended';--> statement-breakpoint
-- The server makes a partition for each day as it needs one, and drops those that have expired.
CREATE TABLE "analytics_events" (
	"at" timestamp (3) with time zone NOT NULL,
	"id" uuid NOT NULL,
	"device" uuid NOT NULL,
	"launch_id" uuid,
	"duration_ms" integer,
	"appid" text NOT NULL,
	"type" text NOT NULL,
	"version" text NOT NULL,
	"platform" text NOT NULL,
	"container" text NOT NULL,
	"detail" text NOT NULL
) PARTITION BY RANGE ("at");
