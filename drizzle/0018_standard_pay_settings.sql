CREATE TABLE "standard_pay_settings" (
	"appid" text PRIMARY KEY NOT NULL,
	"default_currency" text NOT NULL,
	"refund_notify_url" text
);
--> statement-breakpoint
ALTER TABLE "standard_pay_settings" ADD CONSTRAINT "standard_pay_settings_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
-- An order with no currency used to get the only enabled one, which a backend that has made orders may rely on.
INSERT INTO "standard_pay_settings" ("appid", "default_currency")
SELECT "programs"."appid", "enabled"."currencies"[1]
FROM "programs"
JOIN "payment_settings" ON "payment_settings"."superapp_id" = "programs"."superapp_id"
LEFT JOIN "team_terms" ON "team_terms"."team_id" = "programs"."team_id"
CROSS JOIN LATERAL (SELECT coalesce("team_terms"."currencies", "payment_settings"."currencies") AS "currencies") "enabled"
WHERE cardinality("enabled"."currencies") = 1
	AND EXISTS (SELECT FROM "orders" WHERE "orders"."appid" = "programs"."appid" AND "orders"."kind" = 'standard')
ON CONFLICT DO NOTHING;
