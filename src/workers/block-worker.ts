import { BLOCK_JOBS } from './block-jobs';
import { serve } from './serve';

serve(BLOCK_JOBS, ({ bytes, block }) => [bytes.buffer, block.body.buffer]);
