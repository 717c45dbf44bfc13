#!/bin/sh
# One shard of the toggle's bifurcation diagram for each task of a Slurm job array.
# Submit it from a folder that all nodes share and that holds toggle.ant, with cmebounds on the PATH.
#SBATCH --job-name=sweep
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=10
#SBATCH --requeue
#SBATCH --output=sweep-%a.log

# The count is written out, so that 'sbatch --array=3' repeats just the third shard.
exec cmebounds sweep toggle.ant --vary theta=0.15:3.15:21 --marginal P1 --marginal P2 \
  --store toggle.sweep --shard "$SLURM_ARRAY_TASK_ID/4" --jobs "$SLURM_CPUS_PER_TASK"
