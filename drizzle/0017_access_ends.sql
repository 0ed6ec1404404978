ALTER TABLE "account_links" ADD COLUMN "mailed_to" text;--> statement-breakpoint
ALTER TABLE "account_links" ADD COLUMN "issued_by" text;--> statement-breakpoint
ALTER TABLE "people" ADD COLUMN "email_proven_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "app_secrets" ADD COLUMN "ended" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "superapp_keys" ADD COLUMN "ended" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "invitations" ADD COLUMN "link_shown" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "merchant_keys" ADD COLUMN "ended" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "app_keys" ADD COLUMN "ended" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "webhooks" ADD COLUMN "vouched_by" text;--> statement-breakpoint
ALTER TABLE "account_links" ADD CONSTRAINT "account_links_issued_by_people_id_fk" FOREIGN KEY ("issued_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhooks" ADD CONSTRAINT "webhooks_vouched_by_people_id_fk" FOREIGN KEY ("vouched_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
UPDATE "app_secrets" SET "ended" = true WHERE "ends_at" <= now() OR "revoked_at" IS NOT NULL;--> statement-breakpoint
UPDATE "superapp_keys" SET "ended" = true WHERE "ends_at" <= now();--> statement-breakpoint
UPDATE "app_keys" SET "ended" = true WHERE "ends_at" <= now();--> statement-breakpoint
UPDATE "merchant_keys" SET "ended" = true WHERE "ends_at" <= now();--> statement-breakpoint
UPDATE "webhooks" SET "vouched_by" = "latest"."actor_id"
FROM (
	SELECT DISTINCT ON ("target_id") "target_id", "actor_id" FROM "audit_log"
	WHERE "action" IN ('webhook.create', 'webhook.update') AND ("after" ? 'host' OR "after" @> '{"enabled": true}')
	ORDER BY "target_id", "at" DESC, "id" DESC
) AS "latest"
WHERE "latest"."target_id" = "webhooks"."id";
