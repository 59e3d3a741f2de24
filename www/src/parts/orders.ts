// Whether a run has the textbook's operators on orders.

import type { Options } from 'atoll-csp';

export const ORDER_MUTATIONS = ['swap', 'insert', 'inversion'];

export const breedsOrders = (settings?: Options) => ORDER_MUTATIONS.includes(settings?.mutation ?? '');
