CREATE TABLE "analytics_store" (
	"is_only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"installation_id" text NOT NULL,
	"token" text,
	"settled" bigint DEFAULT 0 NOT NULL,
	"settling" bigint DEFAULT 0 NOT NULL,
	"upgrade" jsonb,
	"upgraded_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "analytics_erasures" (
	"pseudonym" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "analytics_quotas" (
	"device" uuid NOT NULL,
	"appid" text NOT NULL,
	"signed_in" boolean NOT NULL,
	"day" integer NOT NULL,
	"events" integer NOT NULL,
	"details" integer NOT NULL,
	CONSTRAINT "analytics_quotas_device_appid_signed_in_pk" PRIMARY KEY("device","appid","signed_in")
);
--> statement-breakpoint
ALTER TABLE "crash_groups" ADD COLUMN "signed_in_events" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
UPDATE "crash_groups" SET "signed_in_events" = "events";--> statement-breakpoint
-- The other analytics tables of migration 0004 stay until server/analytics/upgrade has carried them to ClickHouse.
INSERT INTO "analytics_quotas"
SELECT device, scope, signed_in, (history->'quota'->>0)::int, (history->'quota'->>1)::int, 0
FROM "analytics_devices", unnest(ARRAY[false, true]) signed_in
WHERE (history->'quota'->>0)::int >= extract(epoch FROM now())::bigint / 86400;
--> statement-breakpoint
-- A replica of the earlier release that still runs now refuses events, which it would add to what has been carried.
ALTER TABLE "analytics_event_ids" RENAME COLUMN "at" TO "counted_at";
