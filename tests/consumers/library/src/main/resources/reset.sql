delete from book_tags;
delete from book;
delete from author;
alter table author alter column id restart with 1;
alter table book alter column id restart with 1;

insert into author (name, born) values ('Émile Zola', '1840-04-02'), ('夏目 漱石', '1867-02-09'), ('Anonymous', null);
insert into book (title, price, added, rating, cover, author_id, version)
  select 'Volume ' || x, x * 1.10, timestamp with time zone '2024-02-29 12:00:00.5+00', x / 8.0, x'00ff10', 1 + mod(x, 2), 0
  from system_range(1, 60);
insert into book_tags (book_id, tags) values (1, 'novel'), (1, 'translated'), (2, 'novel');
