# Two replicas on a PostgreSQL server of your own. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ecg-gate
resources:
  - namespace.yaml
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
  - network-policy.yaml
images:
  # Build the Dockerfile, push it, and name it here.
  - name: ecg-gate
    newName: registry.example.org/ecg-gate
    newTag: 0.1.0
