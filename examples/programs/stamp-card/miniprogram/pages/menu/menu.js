Page({ data: { teas: ['Sencha', 'Oolong', 'Assam'] } });
