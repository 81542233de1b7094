INSERT INTO Author (id, name, email) VALUES (1, 'Jane Austen', 'jane@example.org'), (2, 'Jules Verne', 'jules@example.org');
INSERT INTO Book (id, title, published, author_id) VALUES (1, 'Pride and Prejudice', 1813, 1), (2, 'Emma', 1815, 1), (3, 'Around the World in Eighty Days', 1872, 2);
