// Where examples/partner-backend runs. It must be one of the program's request domains.
module.exports = { backendUrl: 'https://api.example.com' };
