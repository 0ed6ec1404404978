CREATE TABLE "plugin_pins" (
	"version_id" text NOT NULL,
	"alias" text NOT NULL,
	"range" text NOT NULL,
	"plugin_version_id" text NOT NULL,
	CONSTRAINT "plugin_pins_version_id_alias_pk" PRIMARY KEY("version_id","alias")
);
--> statement-breakpoint
CREATE TABLE "plugin_policies" (
	"superapp_id" text PRIMARY KEY NOT NULL,
	"apis" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "plugin_takedowns" (
	"version_id" text NOT NULL,
	"side" text NOT NULL,
	"reason" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "plugin_takedowns_version_id_side_pk" PRIMARY KEY("version_id","side")
);
--> statement-breakpoint
CREATE TABLE "plugin_uses" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"plugin_id" text NOT NULL,
	"status" text NOT NULL,
	"reason" text,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "plugin_uses_appid_pluginId_unique" UNIQUE("appid","plugin_id")
);
--> statement-breakpoint
ALTER TABLE "plugin_pins" ADD CONSTRAINT "plugin_pins_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plugin_pins" ADD CONSTRAINT "plugin_pins_plugin_version_id_versions_id_fk" FOREIGN KEY ("plugin_version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plugin_policies" ADD CONSTRAINT "plugin_policies_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plugin_takedowns" ADD CONSTRAINT "plugin_takedowns_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plugin_uses" ADD CONSTRAINT "plugin_uses_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "plugin_uses" ADD CONSTRAINT "plugin_uses_plugin_id_programs_appid_fk" FOREIGN KEY ("plugin_id") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "plugin_pins_plugin_version_id_index" ON "plugin_pins" USING btree ("plugin_version_id");--> statement-breakpoint
CREATE INDEX "plugin_uses_plugin_id_index" ON "plugin_uses" USING btree ("plugin_id");