CREATE TABLE "saved_funnels" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"name" text NOT NULL,
	"steps" jsonb NOT NULL,
	"window_minutes" integer NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "saved_funnels" ADD CONSTRAINT "saved_funnels_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "saved_funnels_appid_index" ON "saved_funnels" USING btree ("appid");