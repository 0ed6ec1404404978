/**
 * Gives a function that runs some work and lists the columns, as `table.column`, that it set in
 * existing rows. A column that is set to the value that it had counts too.
 */
export async function watchUpdates({ $client: sql }) {
  await sql.unsafe(`
    create schema watch;
    create table watch.updates (name text);

    create function watch.note() returns trigger language plpgsql as $$
    begin
      insert into watch.updates values (tg_table_name || '.' || tg_argv[0]);
      return null;
    end $$;

    do $$
    declare one record;
    begin
      for one in
        select table_name, column_name from information_schema.columns
        join information_schema.tables using (table_schema, table_name)
        where table_schema = 'public' and table_type = 'BASE TABLE'
      loop
        execute format(
          'create trigger %I after update of %I on %I for each row execute function watch.note(%L)',
          'watch ' || one.column_name, one.column_name, one.table_name, one.column_name);
      end loop;
    end $$`);

  return async (work) => {
    await sql`delete from watch.updates`;
    await work();

    return (await sql`select distinct name from watch.updates order by name`).map(
      ({ name }) => name,
    );
  };
}
