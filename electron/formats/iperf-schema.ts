// The parts of iperf3's JSON that are read.
import { z } from 'zod'

const amount = z.number().min(0)

const sumSchema = z.object({
  seconds: amount,
  bits_per_second: amount,
  bytes: amount.optional(),
  retransmits: amount.optional(),
  jitter_ms: amount.optional(),
  // Packets that come twice, or an omitted start, can make these negative.
  packets: z.number().optional(),
  lost_packets: z.number().optional(),
  lost_percent: z.number().optional(),
  /** Of a stream: whether the file's writer sent it. */
  sender: z.boolean().optional(),
  omitted: z.boolean().optional(),
})
export type Sum = z.infer<typeof sumSchema>

/** iperf3 writes null for a rate or a share of an empty stretch. */
const streamSchema = sumSchema
  .omit({ lost_percent: true })
  .extend({ bits_per_second: amount.catch(0) })

const testSchema = z.object({
  protocol: z.enum(['TCP', 'UDP']),
  num_streams: z.int().min(1),
  blksize: amount,
  omit: amount.default(0),
  reverse: amount.default(0),
  target_bitrate: amount.optional(),
})

export const iperfFileSchema = z.object({
  start: z.object({
    version: z.string().default(''),
    connected: z.array(z.object({ local_host: z.string(), remote_host: z.string() })).default([]),
    accepted_connection: z.object({}).optional(),
    test_start: testSchema.optional(),
  }),
  intervals: z.array(z.object({ streams: z.array(streamSchema).default([]) })).default([]),
  end: z
    .object({
      streams: z.array(
        z.object({ udp: streamSchema, sender: streamSchema, receiver: streamSchema }).partial(),
      ),
      sum: sumSchema,
      sum_sent: sumSchema,
      sum_received: sumSchema,
      sum_sent_bidir_reverse: sumSchema,
      sum_received_bidir_reverse: sumSchema,
    })
    .partial()
    .default({}),
  error: z.string().optional(),
})
export type IperfFile = z.infer<typeof iperfFileSchema>
