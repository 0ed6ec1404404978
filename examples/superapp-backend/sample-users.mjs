/** Sample data. The numbers are from ranges that are reserved for fiction and testing. */
export const sampleUsers = new Map([
  ['sample-user-1', { nick: 'Sample user 1', phone: '+12025550101', email: 'user1@example.com' }],
  ['sample-user-2', { nick: 'Sample user 2', phone: '+447700900102', email: 'user2@example.com' }],
  ['sample-user-3', { nick: '示例用户 3', email: 'user3@example.com' }],
]);
