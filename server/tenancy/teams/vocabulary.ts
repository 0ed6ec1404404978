export const teamStatuses = ['pending', 'admitted', 'rejected', 'withdrawn'] as const;
