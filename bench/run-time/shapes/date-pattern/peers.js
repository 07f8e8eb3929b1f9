import { format } from 'date-fns/format'

export const createPeers = () => ({ dateFns: (visit) => ({ at: format(visit.at, 'dd.MM.yyyy HH:mm:ss') }) })
