CREATE SEQUENCE "public"."message_numbers" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1;--> statement-breakpoint
CREATE TABLE "api_grants" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"api" text NOT NULL,
	"status" text NOT NULL,
	"reason" text,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "api_grants_appid_api_unique" UNIQUE("appid","api")
);
--> statement-breakpoint
CREATE TABLE "restricted_apis" (
	"superapp_id" text NOT NULL,
	"name" text NOT NULL,
	"custom" boolean NOT NULL,
	"description" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "restricted_apis_superapp_id_name_pk" PRIMARY KEY("superapp_id","name")
);
--> statement-breakpoint
CREATE TABLE "backend_settings" (
	"superapp_id" text PRIMARY KEY NOT NULL,
	"url" text,
	"calling_code" text,
	"launch_link" text,
	"tested_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "deliveries" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text NOT NULL,
	"appid" text NOT NULL,
	"kind" text NOT NULL,
	"target" text NOT NULL,
	"event" text NOT NULL,
	"subject_id" text,
	"payload" jsonb NOT NULL,
	"status" text NOT NULL,
	"failures" integer DEFAULT 0 NOT NULL,
	"turn" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"next_attempt_at" timestamp (3) with time zone,
	"delivered_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "delivery_attempts" (
	"id" text PRIMARY KEY NOT NULL,
	"delivery_id" text NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"duration_ms" integer NOT NULL,
	"request" jsonb,
	"reply" jsonb,
	"problem" jsonb
);
--> statement-breakpoint
CREATE TABLE "domain_rules" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"list" text NOT NULL,
	"pattern" text NOT NULL,
	"note" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "domain_rules_superappId_list_pattern_unique" UNIQUE("superapp_id","list","pattern")
);
--> statement-breakpoint
CREATE TABLE "program_domains" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"kind" text NOT NULL,
	"pattern" text NOT NULL,
	"status" text NOT NULL,
	"batch_id" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "program_domains_appid_kind_pattern_unique" UNIQUE("appid","kind","pattern")
);
--> statement-breakpoint
CREATE TABLE "app_secrets" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"secret_hash" text NOT NULL,
	"hint" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"ends_at" timestamp (3) with time zone,
	"revoked_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "key_usage" (
	"key_id" text NOT NULL,
	"day" date NOT NULL,
	"uses" bigint NOT NULL,
	"last_used_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "key_usage_key_id_day_pk" PRIMARY KEY("key_id","day")
);
--> statement-breakpoint
CREATE TABLE "consents" (
	"openid" text NOT NULL,
	"scope" text NOT NULL,
	"given_at" timestamp (3) with time zone NOT NULL,
	"withdrawn_at" timestamp (3) with time zone,
	CONSTRAINT "consents_openid_scope_pk" PRIMARY KEY("openid","scope")
);
--> statement-breakpoint
CREATE TABLE "one_time_codes" (
	"code_hash" text PRIMARY KEY NOT NULL,
	"purpose" text NOT NULL,
	"openid" text NOT NULL,
	"sealed_value" text,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"used_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "program_users" (
	"openid" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"user_id" text NOT NULL,
	"sealed_session_key" text,
	"session_ends_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "library_templates" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"title" text NOT NULL,
	"kind" text NOT NULL,
	"fields" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"retired_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "program_templates" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"library_id" text NOT NULL,
	"fields" jsonb NOT NULL,
	"purpose" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "subscriptions" (
	"template_id" text NOT NULL,
	"openid" text NOT NULL,
	"remaining" integer NOT NULL,
	"answered_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "subscriptions_template_id_openid_pk" PRIMARY KEY("template_id","openid")
);
--> statement-breakpoint
CREATE TABLE "access_tokens" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"secret_id" text NOT NULL,
	"kind" text NOT NULL,
	"forced" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"superseded_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "call_failures" (
	"appid" text NOT NULL,
	"endpoint" text NOT NULL,
	"code" text NOT NULL,
	"errcode" integer,
	"cause" jsonb NOT NULL,
	"address" text,
	"count" bigint NOT NULL,
	"first_at" timestamp (3) with time zone NOT NULL,
	"last_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "call_failures_appid_endpoint_code_pk" PRIMARY KEY("appid","endpoint","code")
);
--> statement-breakpoint
CREATE TABLE "allowed_hosts" (
	"id" text PRIMARY KEY NOT NULL,
	"host" text NOT NULL,
	"use" text NOT NULL,
	"note" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "allowed_hosts_host_unique" UNIQUE("host")
);
--> statement-breakpoint
CREATE TABLE "push_channels" (
	"appid" text PRIMARY KEY NOT NULL,
	"url" text NOT NULL,
	"sealed_token" text NOT NULL,
	"sealed_aes_key" text NOT NULL,
	"mode" text NOT NULL,
	"format" text NOT NULL,
	"enabled" boolean NOT NULL,
	"verified_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "superapp_keys" ADD COLUMN "hint" text;--> statement-breakpoint
ALTER TABLE "superapp_keys" ADD COLUMN "ends_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "programs" ADD COLUMN "secret_frozen_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "programs" ADD COLUMN "ip_allowlist" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "superapps" ADD COLUMN "domains_need_approval" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "superapps" ADD COLUMN "policy_revision" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "api_grants" ADD CONSTRAINT "api_grants_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "restricted_apis" ADD CONSTRAINT "restricted_apis_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "backend_settings" ADD CONSTRAINT "backend_settings_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "delivery_attempts" ADD CONSTRAINT "delivery_attempts_delivery_id_deliveries_id_fk" FOREIGN KEY ("delivery_id") REFERENCES "public"."deliveries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "domain_rules" ADD CONSTRAINT "domain_rules_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "program_domains" ADD CONSTRAINT "program_domains_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "app_secrets" ADD CONSTRAINT "app_secrets_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "consents" ADD CONSTRAINT "consents_openid_program_users_openid_fk" FOREIGN KEY ("openid") REFERENCES "public"."program_users"("openid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "one_time_codes" ADD CONSTRAINT "one_time_codes_openid_program_users_openid_fk" FOREIGN KEY ("openid") REFERENCES "public"."program_users"("openid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "program_users" ADD CONSTRAINT "program_users_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "library_templates" ADD CONSTRAINT "library_templates_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "program_templates" ADD CONSTRAINT "program_templates_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "program_templates" ADD CONSTRAINT "program_templates_library_id_library_templates_id_fk" FOREIGN KEY ("library_id") REFERENCES "public"."library_templates"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_template_id_program_templates_id_fk" FOREIGN KEY ("template_id") REFERENCES "public"."program_templates"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_openid_program_users_openid_fk" FOREIGN KEY ("openid") REFERENCES "public"."program_users"("openid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "access_tokens" ADD CONSTRAINT "access_tokens_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "access_tokens" ADD CONSTRAINT "access_tokens_secret_id_app_secrets_id_fk" FOREIGN KEY ("secret_id") REFERENCES "public"."app_secrets"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "call_failures" ADD CONSTRAINT "call_failures_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "push_channels" ADD CONSTRAINT "push_channels_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "deliveries_appid_target_id_index" ON "deliveries" USING btree ("appid","target","id");--> statement-breakpoint
CREATE INDEX "deliveries_superapp_id_target_id_index" ON "deliveries" USING btree ("superapp_id","target","id");--> statement-breakpoint
CREATE INDEX "deliveries_superapp_id_status_index" ON "deliveries" USING btree ("superapp_id","status");--> statement-breakpoint
CREATE INDEX "deliveries_subject_id_index" ON "deliveries" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "delivery_attempts_delivery_id_id_index" ON "delivery_attempts" USING btree ("delivery_id","id");--> statement-breakpoint
CREATE INDEX "program_domains_batch_id_index" ON "program_domains" USING btree ("batch_id");--> statement-breakpoint
CREATE INDEX "app_secrets_appid_index" ON "app_secrets" USING btree ("appid");--> statement-breakpoint
CREATE INDEX "one_time_codes_expires_at_index" ON "one_time_codes" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "program_users_user_id_index" ON "program_users" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "library_templates_superapp_id_index" ON "library_templates" USING btree ("superapp_id");--> statement-breakpoint
CREATE INDEX "program_templates_appid_index" ON "program_templates" USING btree ("appid");--> statement-breakpoint
CREATE INDEX "program_templates_library_id_index" ON "program_templates" USING btree ("library_id");--> statement-breakpoint
CREATE INDEX "access_tokens_appid_kind_expires_at_index" ON "access_tokens" USING btree ("appid","kind","expires_at");