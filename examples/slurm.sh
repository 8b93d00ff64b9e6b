#!/usr/bin/env bash
# Runs a study as a Slurm job array, then merges it. See docs/clusters.md.
set -euo pipefail

usage='usage: [DESIM=BINARY] slurm.sh [--SBATCH-OPTION=VALUE...] SHARDS DIR DESIM-FLAG...'
refuse() { printf 'slurm.sh: %s\n' "$1" >&2; exit 2; }

options=(--nodes=1 --ntasks=1)
tasks=
while [[ ${1-} == --* ]]; do
  case $1 in # sbatch takes any start of an option's name that is unique
    --ar=* | --arr=* | --arra=* | --array=*) tasks=${1#*=} ;;
    --qui | --quie | --quiet) ;; # it would hide the job ids
    *) options+=("$1") ;;
  esac
  shift
done
tasks=${tasks:-${SBATCH_ARRAY_INX-}}
unset SBATCH_ARRAY_INX # or the merge would be an array too
[[ $# -ge 3 && $1 =~ ^[1-9][0-9]{0,6}$ && $2 == [!-]* ]] || refuse "$usage"
shards=$1 dir=$2
shift 2
[[ $tasks != %* && $tasks ]] || tasks=0-$((shards - 1))$tasks
range='[0-9]{1,7}(-[0-9]{1,7}(:[0-9]+)?)?'
[[ $tasks =~ ^$range(,$range)*(%[0-9]+)?$ ]] || refuse "--array=$tasks: write it as in 0-$((shards - 1))%2"
IFS=, read -ra ranges <<<"${tasks%\%*}"
for range in "${ranges[@]%:*}"; do
  ((10#${range#*-} < shards)) || refuse "--array=$tasks: the shards are 0 to $((shards - 1))"
done
[[ $dir == /* ]] || dir=$PWD/$dir
[[ $dir != *\\* ]] || refuse "Slurm cannot write logs to a path with a backslash: $dir"
for word; do
  [[ ! $word =~ ^--?(out|shard|print-config)(=|$) ]] || refuse "leave out $word; the script gives it where it is needed"
done
desim=$(type -P -- "${DESIM:-desim}") || refuse "cannot find ${DESIM:-desim}; set DESIM to the binary"
[[ $desim == /* ]] || desim=$PWD/$desim

# A flag's last value wins, so this takes from a shard what only the merge can write.
as_shard=(-out "$dir" -flights-out= -trace= -shard)

# A mistake is better found now than after hours in the queue. This shard lies past the
# end of the work, so it only checks the scenario and claims the folder for it.
"$desim" "$@" -quiet "${as_shard[@]}" 2000000000/2000000001 >/dev/null
logs=${dir//%/%%} # Slurm expands % in a log's path

# sbatch passes on every SLURM_ variable, and sets this one only with --cpus-per-task.
# From inside another job, these jobs would take that one's count for their own.
unset SLURM_CPUS_PER_TASK

# The jobs' text is fixed. The user's words reach it as arguments, which no shell parses again.
array=$(sbatch "${options[@]}" --parsable --job-name=desim-shard --array="$tasks" \
  --output="$logs/slurm-%A_%a.log" /dev/stdin "$shards" "$desim" "$@" "${as_shard[@]}" <<'JOB'
#!/bin/sh
shards=$1 desim=$2
shift 2
exec "$desim" -workers "${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}" "$@" "$SLURM_ARRAY_TASK_ID/$shards"
JOB
)
array=${array%%;*} # a cluster's name may follow the id
[[ $array =~ ^[0-9]+$ ]] || refuse "sbatch gave no job id, so no merge is queued; leave out any option that hides it"
echo "shards $array"

# afterany, as the merge does whatever a failed shard left undone.
merge=$(sbatch "${options[@]}" --parsable --job-name=desim-merge --dependency="afterany:$array" \
  --output="$logs/slurm-%j-merge.log" /dev/stdin "$desim" "$@" -out "$dir" <<'JOB'
#!/bin/sh
desim=$1
shift
exec "$desim" -workers "${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}" "$@"
JOB
)
echo "merge ${merge%%;*}"
