const MEMBERS = "select id from footlight.users where area not in ('admin', '-deleted')";

const PARTS = {
  heads: "select to_jsonb(head) - 'stage' from footlight.heads head where stage = $1",
  links: "select to_jsonb(link) - 'stage' from footlight.links link where stage = $1",
  formerAddresses: `select to_jsonb(former) - 'stage' from footlight.former_addresses former
    where stage = $1 and entry_id in (select entry_id from footlight.heads where stage = $1)`,
  rules: `select jsonb_build_array(entry_id, visitors, is_subtree) from footlight.access_rules
    where visitors is not null and entry_id in (select coalesce(translation_group, entry_id) from footlight.heads where stage = $1)`,
  roles: "select to_jsonb(role) from footlight.roles role where area <> 'admin'",
  members: `select to_jsonb(member) - 'totp_secret' from footlight.users member where id in (${MEMBERS})`,
  tokens: `select to_jsonb(token) from footlight.tokens token where user_id in (${MEMBERS})`,
};

/** All that an instance of a stage should hold. It is read without Footlight's own digests, so that it can check them. */
export async function copyOf(pool, stage) {
  const columns = Object.entries(PARTS).map(
    ([name, query]) =>
      `(select coalesce(jsonb_agg(item order by item::text), '[]') from (${query}) part (item)) as "${name}"`,
  );
  return (await pool.query(`select ${columns.join()}`, [stage])).rows[0];
}

/** Whether an instance has its author's newest release of each stream, the author knows it, and no write is under way. */
export async function isLevel(author, stage, instance) {
  const isEmpty = async () => (await instance.query("select from footlight.outbox")).rowCount === 0;
  if (!(await isEmpty())) return false;
  const newest = (log) => `(select coalesce(max(number), 0) from footlight.releases where stage = ${log})`;
  const {
    rows: [wanted],
  } = await author.query(
    `select ${newest("$1")} as content, ${newest("'-accounts'")} as accounts, (select count(*)::int from footlight.account_changes) as unnumbered`,
    [stage],
  );
  const { rows } = await instance.query(
    "select stream, (at ->> 'number')::int as number from footlight.cursors where progress is null",
  );
  return (
    wanted.unnumbered === 0 &&
    rows.length === 2 &&
    rows.every(({ stream, number }) => wanted[stream] === number) &&
    isEmpty()
  );
}

/** Every row of every table, as text. */
export async function dumpOf(pool) {
  const { rows } = await pool.query(
    `select string_agg(query_to_xml(format('select t::text from %I.%I t order by 1', schemaname, tablename), false, false, '')::text, '' order by tablename) as dump
     from pg_tables where schemaname not in ('pg_catalog', 'information_schema') and tablename <> 'nonces'`,
  );
  return rows[0].dump;
}

/** Keeps a copy of all of Footlight's tables, and gives the function that puts it back, as restoring a backup does. */
export async function backUp(pool) {
  const { rows } = await pool.query("select tablename as name from pg_tables where schemaname = 'footlight'");
  const each = (statement) => rows.map(({ name }) => statement(name)).join(";");
  await pool.query(
    `drop schema if exists backup cascade; create schema backup; ${each((name) => `create table backup.${name} as table footlight.${name}`)}`,
  );
  return () =>
    pool.query(`begin; set local session_replication_role = replica; ${each((name) => `delete from footlight.${name}`)};
      ${each((name) => `insert into footlight.${name} table backup.${name}`)}; drop schema backup cascade; commit`);
}
